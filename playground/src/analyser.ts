import type { Analysis } from "./messages.ts";
import type { State } from "./state.ts";

/** How long work that is out of date may hold up newer input. */
const PATIENCE_MS = 2000;

/** Keeps a worker on the newest state, and passes on only what it says of that one. */
export class Analyser {
  readonly #receive: (message: Analysis) => void;
  #worker: Worker;
  #isBusy = false;
  /** A worker that has yet to answer is still loading, and a new one would be no quicker. */
  #hasAnswered = false;
  #waiting: State | undefined;
  #deadline: number | undefined;

  constructor(receive: (message: Analysis) => void) {
    this.#receive = receive;
    this.#worker = this.#startWorker();
  }

  analyse(state: State): void {
    this.#waiting = state;
    if (!this.#isBusy) this.#sendWaiting();
    else this.#setDeadline();
  }

  #setDeadline(): void {
    if (this.#hasAnswered) this.#deadline ??= window.setTimeout(() => this.#restart(), PATIENCE_MS);
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL("./work/analysis.worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Analysis>) => {
      this.#hasAnswered = true;
      if (this.#waiting) this.#setDeadline();
      else this.#receive(data);
      if (data.kind === "done") this.#sendWaiting();
    };
    worker.onerror = () =>
      this.#receive({ kind: "fault", fault: { message: "The compiler did not load. Reload the page." } });
    return worker;
  }

  #restart(): void {
    this.#worker.terminate();
    this.#worker = this.#startWorker();
    this.#hasAnswered = false;
    this.#sendWaiting();
  }

  #sendWaiting(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#isBusy = this.#waiting !== undefined;
    if (this.#waiting) this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
  }
}
