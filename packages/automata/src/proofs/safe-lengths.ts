// The safe lengths at build time, where the bound in order can be afforded if the rough bound falls short.

import type { Pattern } from "@regex-aot/syntax";
import { isSticky } from "../tree/analysis.ts";
import type { SafeLengths } from "./allowance.ts";
import { lengthInOrder } from "./ordered-bound.ts";
import { roughLengths } from "./rough-length.ts";
import { withBackrefsSpelled } from "./spell-backrefs.ts";

export interface Proof extends SafeLengths {
  /** Whether the bound in order ran out of work before it came to an answer. */
  gaveUp: boolean;
}

/** Keeps the result of a costly proof, under a key that says all that it depends on. */
export type Remember = <Value>(key: string, compute: () => Value) => Value;

/** The best safe lengths that are proved. If the rough bound gives `enough`, no more is tried. */
export const safeLengths = (
  pattern: Pattern<unknown>,
  enough = Infinity,
  remember: Remember = (_, compute) => compute(),
): Proof => {
  const spelled = withBackrefsSpelled(pattern);
  const rough = roughLengths(spelled);
  const improved = (known: number, isLoop: boolean): [length: number, gaveUp: boolean] => {
    if (known >= enough) return [known, false];
    const key = `${isLoop ? "loop" : "search"} /${pattern.source}/${pattern.flags}`;
    const { length, gaveUp } = remember(key, () => lengthInOrder(spelled, isLoop));
    return [Math.max(known, length), gaveUp];
  };
  const [loop, gaveUp] = improved(rough.loop, true);
  // A search that may start anywhere seldom does better than a loop, and would cost as much to prove.
  const known = Math.max(rough.search, loop);
  return { search: isSticky(pattern) ? improved(known, false)[0] : known, loop, gaveUp };
};

/** Why a backtracking engine may take more than linear time on a pattern, or undefined if it cannot. */
export const riskOf = (pattern: Pattern<unknown>, remember?: Remember): string | undefined => {
  const { loop, gaveUp } = safeLengths(pattern, Infinity, remember);
  if (loop === Infinity) return undefined;
  return gaveUp ? "it has too many paths to analyse" : "it can try the same text in many ways";
};
