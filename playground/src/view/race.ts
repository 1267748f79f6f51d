import { formatRatio, formatTime } from "../../../bench/support/table.js";
import type { Lane, Standings } from "../messages.ts";
import type { State } from "../state.ts";
import { byId, element } from "./dom.ts";

const TICK_MS = 100;
const HINTS: Record<State["mode"], string> = {
  pattern: "Times the generated code and this browser’s RegExp on the text. You can stop it at any time.",
  tokens: "Times the tokenizer against one that tries each rule as a sticky RegExp.",
};

function verdictOf(ours: Lane, native: Lane): string {
  if ("failure" in ours) return `regex-aot gave no answer: ${ours.failure}`;
  if ("failure" in native) return `RegExp gave no answer: ${native.failure}`;
  if (ours.count !== native.count) {
    return `The two did different work: regex-aot found ${ours.count}, and RegExp found ${native.count}.`;
  }
  const [winner, ratio] =
    ours.ms <= native.ms ? ["regex-aot", native.ms / ours.ms] : ["RegExp", ours.ms / native.ms];
  return `Both found ${ours.count.toLocaleString("en-US")}. ${winner} was ${formatRatio(ratio)} as fast.`;
}

const timeOf = (lane: Lane | undefined): number | undefined => (lane && "ms" in lane ? lane.ms : undefined);

function showLanes(ours: number | undefined, native: number | undefined, isUnfinished = false): void {
  const lane = (name: string, ms: number | undefined, prefix = ""): HTMLElement[] => [
    element("span", {}, name),
    element("meter", {
      value: ms ?? 0,
      max: Math.max(ours ?? 0, native ?? 0),
      "aria-label": `Time of ${name}`,
    }),
    element("span", {}, ms === undefined ? "–" : prefix + formatTime(ms)),
  ];
  byId("lanes").replaceChildren(
    ...lane("regex-aot", ours),
    ...lane("RegExp", native, isUnfinished ? "> " : ""),
  );
}

/** The race, which has a worker of its own because only ending the worker stops a RegExp. */
export class RacePanel {
  readonly #button = byId("race");
  readonly #verdict = byId("verdict");
  readonly #currentState: () => State;
  #worker: Worker | undefined;
  #ticker: number | undefined;

  constructor(currentState: () => State) {
    this.#currentState = currentState;
    this.#button.addEventListener("click", () => {
      if (!this.#worker) this.#start();
      else this.#finish(this.#ticker ? "Stopped before RegExp had finished." : "Stopped.");
    });
  }

  /** Ends any race, and forgets its result. */
  reset(): void {
    this.#finish(HINTS[this.#currentState().mode]);
    byId("lanes").replaceChildren();
  }

  #start(): void {
    this.#button.textContent = "Stop";
    this.#verdict.textContent = "Running…";
    showLanes(undefined, undefined);
    this.#worker = new Worker(new URL("../work/race.worker.ts", import.meta.url), { type: "module" });
    this.#worker.onmessage = ({ data }: MessageEvent<Standings>) => this.#receive(data);
    this.#worker.onerror = () => this.#finish("The race did not load. Reload the page.");
    this.#worker.postMessage(this.#currentState());
  }

  #receive({ ours, native, missingMode }: Standings): void {
    showLanes(timeOf(ours), timeOf(native));
    if (missingMode) this.#finish(`RegExp has no such mode as ${missingMode}, so there is no race.`);
    else if (native) this.#finish(verdictOf(ours, native));
    else {
      const start = performance.now();
      const tick = (): void => showLanes(timeOf(ours), performance.now() - start, true);
      this.#ticker = window.setInterval(tick, TICK_MS);
    }
  }

  #finish(verdict: string): void {
    this.#worker?.terminate();
    clearInterval(this.#ticker);
    this.#worker = this.#ticker = undefined;
    this.#button.textContent = "Race";
    this.#verdict.textContent = verdict;
  }
}
