import type { State } from "../state.ts";
import type { GrowthVerdict } from "../work/growth.worker.ts";
import { byId, element } from "./dom.ts";

const keyOf = (state: State | undefined): string => JSON.stringify({ ...state, text: "" });

/** Shows how a plain RegExp's time grows on the pattern, and offers to race on the text that makes it slow. */
export class GrowthPanel {
  readonly #card = byId("growth");
  readonly #button = byId<HTMLButtonElement>("growth-race");
  readonly #worker = new Worker(new URL("../work/growth.worker.ts", import.meta.url), { type: "module" });
  #state: State | undefined;
  /** The state that the worker is judging. It gets one at a time, so that typing builds up no queue. */
  #asked: State | undefined;
  #slow: GrowthVerdict["slow"];

  constructor(load: (state: State) => void) {
    this.#worker.onmessage = ({ data }: MessageEvent<GrowthVerdict | undefined>) => {
      const isCurrent = keyOf(this.#asked) === keyOf(this.#state);
      this.#asked = undefined;
      if (isCurrent) this.#show(data);
      else this.#ask();
    };
    this.#button.addEventListener("click", () => {
      if (!this.#state || !this.#slow) return;
      const { flags } = this.#state;
      // The race seeks all matches only under flag `g`.
      const needsLoop = this.#slow.inLoop && !flags.includes("g");
      load({ ...this.#state, text: this.#slow.text, flags: needsLoop ? `${flags}g` : flags });
      byId("race").click();
    });
  }

  follow(state: State): void {
    const isSame = keyOf(state) === keyOf(this.#state);
    this.#state = state;
    if (isSame) return;
    this.#card.ariaBusy = "true";
    this.#button.disabled = true;
    if (!this.#asked) this.#ask();
  }

  #ask(): void {
    this.#asked = this.#state?.mode === "pattern" ? this.#state : undefined;
    if (this.#asked) this.#worker.postMessage(this.#asked);
    else this.#show(undefined);
  }

  #show(verdict: GrowthVerdict | undefined): void {
    this.#slow = verdict?.slow;
    this.#card.ariaBusy = "false";
    this.#card.hidden = !verdict;
    this.#card.dataset.growth = verdict?.growth;
    this.#button.disabled = false;
    this.#button.hidden = !this.#slow;
    byId("growth-verdict").textContent = verdict ? `Its growth is ${verdict.words}.` : "";
    const example = this.#slow ? ["Slow text: ", element("code", {}, this.#slow.expression)] : [];
    byId("growth-example").replaceChildren(...example);
  }
}
