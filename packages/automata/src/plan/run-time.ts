// The plan of the runtime engine, which cannot afford complete tables, generated code or SIMD kernels.
import type { Pattern } from "@regex-aot/syntax";
import { type PlainPrefilter, placesIn, unitsPrefilter } from "../prefilter/candidates.ts";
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
}

export const planAtRunTime = (pattern: Pattern<unknown>): RuntimePlan => {
  const { tree } = pattern;
  const prefilter = triesOnce(pattern)
    ? undefined
    : (usefulLiteral(tree) ?? unitsPrefilter(placesIn(tree, false), MAX_SOUGHT_UNITS))?.[0];
  return {
    strategy: soughtLiteral(pattern) ? "literal" : suitsLazyDfa(pattern) ? "lazy-dfa" : "general",
    prefilter,
    start: knownStart(pattern),
    breakEven: breakEvenOf(prefilter),
  };
};
