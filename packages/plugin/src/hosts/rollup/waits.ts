import { CYCLE, type Refusal } from "../../imports.ts";

const STALLED: Refusal = { reason: "another plugin holds it back until this file is built" };

const idleTime = (): number => process.getBuiltinModule("node:perf_hooks").performance.nodeTiming.idleTime;

/** A build that has had nothing to do for this long is waiting for us. */
const MOST_IDLE_MS = 15_000;

/**
 * The transforms that are waiting for other modules to be built. A module is built only once its transform has
 * returned, so a wait that closed a cycle would never end.
 */
export class Waits {
  readonly #edges = new Set<{ from: string; to: string }>();

  #leads(start: string, end: string): boolean {
    const reached = new Set([start]);
    for (const id of reached) for (const { from, to } of this.#edges) if (from === id) reached.add(to);
    return reached.has(end);
  }

  /** Runs `task`, which makes the module `from` wait for the module `to`, unless that cannot end. */
  async during<Result>(from: string, to: string, task: () => Promise<Result>): Promise<Result | Refusal> {
    if (this.#leads(to, from)) return CYCLE;
    const edge = { from, to };
    this.#edges.add(edge);
    // Other plugins can wait for modules too, and we cannot see that.
    const start = idleTime();
    let timer: NodeJS.Timeout | undefined;
    const stall = new Promise<Refusal>((resolve) => {
      timer = setInterval(() => idleTime() - start > MOST_IDLE_MS && resolve(STALLED), 1000);
    });
    try {
      return await Promise.race([task(), stall]);
    } finally {
      clearInterval(timer);
      this.#edges.delete(edge);
    }
  }
}
