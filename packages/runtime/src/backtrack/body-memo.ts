import { createVisits, PAGE_BITS } from "./visits.ts";

/** How a body goes on to its match from some place: its end, and the slots that it writes on the way. */
export interface Outcome {
  end: number;
  /** Each slot, then its last value. */
  writes: number[];
}

/**
 * The notes on the bodies of lookarounds and atomic groups. A body that has matched will be asked again, so they
 * hold successes as well as failures.
 */
export interface BodyMemo {
  /** The outcome from this place, `null` if it fails, or `undefined` on a first visit, which counts as a failure. */
  visit(point: number, at: number): Outcome | null | undefined;
  /** Corrects the note of a place on the path of a match. Without `outcome`, the place is walked again. */
  succeeded(point: number, at: number, outcome?: Outcome): void;
}

export const createBodyMemo = (length: number, points: number): BodyMemo => {
  const visits = createVisits(length);
  const pages: (Map<number, Outcome> | undefined)[] = [];
  const keyOf = (point: number, at: number): number => (at % (1 << PAGE_BITS)) * points + point;
  return {
    visit: (point, at) =>
      visits.seen(point, at) ? (pages[at >> PAGE_BITS]?.get(keyOf(point, at)) ?? null) : undefined,
    succeeded(point, at, outcome) {
      if (!outcome) return visits.forget(point, at);
      pages[at >> PAGE_BITS] ??= new Map();
      pages[at >> PAGE_BITS]?.set(keyOf(point, at), outcome);
    },
  };
};
