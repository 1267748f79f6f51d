// Names that the output of an earlier release imports, for helpers that have since been renamed or replaced.

import type { GroupNames, Matcher, PatternObject, Predicate } from "./matcher.ts";
import { unitsScan } from "./prefilter/first-of.ts";
import type { Scan } from "./prefilter/skip.ts";
import { defineAnyPattern } from "./regexp/any-pattern.ts";

export { fallbackMatcher as thriftyMatcher } from "./dfa/fallback-matcher.ts";
export { simdScan as wideScan } from "./prefilter/simd/scan.ts";

export const definePattern = (
  source: string,
  flags: string,
  names: GroupNames,
  build: () => Matcher,
  checks?: readonly Predicate[],
): (() => PatternObject) => defineAnyPattern(source, flags, names, build, undefined, { checks });

/** Every pattern object now has `exec` and `test` without this. */
export const withMethods = (matcher: Matcher): Matcher => matcher;

export const literalScan = (literal: string): Scan => unitsScan([literal]);
