// The plan of the runtime engine, which cannot afford complete tables, generated code or SIMD kernels.
import type { Pattern } from "@regex-aot/syntax";
import { type PlainPrefilter, placesIn, unitsPrefilter } from "../prefilter/candidates.ts";
import { isAnchored } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { MAX_SOUGHT_UNITS } from "../tree/units.ts";
import {
  type BreakEven,
  breakEvenOf,
  type KnownStart,
  knownStart,
  soughtLiteral,
  suitsLazyDfa,
  usefulLiteral,
} from "./shared.ts";

/** The ways to match that need no generated code. */
export type RuntimeStrategy = "literal" | "lazy-dfa" | "general";

export interface RuntimePlan extends BreakEven {
  strategy: RuntimeStrategy;
  prefilter: PlainPrefilter | undefined;
  start: KnownStart | undefined;
  /** Whether every match ends where the text does, so that a DFA reads backwards from there. */
  fromEnd: boolean;
}

export const planAtRunTime = (pattern: Pattern<unknown>): RuntimePlan => {
  const { tree } = pattern;
  const prefilter = triesOnce(pattern)
    ? undefined
    : (usefulLiteral(tree) ?? unitsPrefilter(placesIn(tree, false), MAX_SOUGHT_UNITS))?.[0];
  const fromEnd = !triesOnce(pattern) && isAnchored(tree, false);
  return {
    strategy: soughtLiteral(pattern) ? "literal" : suitsLazyDfa(pattern) ? "lazy-dfa" : "general",
    prefilter,
    start: fromEnd ? undefined : knownStart(pattern),
    fromEnd,
    // Calls of `indexOf` for several units cost more than the host's own scan.
    breakEven: breakEvenOf(fromEnd || prefilter?.sought.length === 1),
  };
};
