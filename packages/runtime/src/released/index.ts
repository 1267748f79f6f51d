// The names that only the output of earlier releases imports. Each is a thin layer on today's helpers, and keeps the
// arguments that it was released with.

import type { Matcher } from "../matcher.ts";
import { unitsScan } from "../prefilter/first-of.ts";
import type { Scan } from "../prefilter/skip.ts";

export { fallbackMatcher as thriftyMatcher } from "../dfa/fallback-matcher.ts";
export { simdScan as wideScan } from "../prefilter/simd/scan.ts";
export { patternMaker as defineStatelessRegExp } from "../regexp/pattern-object.ts";
export * from "./pattern-objects.ts";

/** Every pattern object now has `exec` and `test` without this. */
export const withMethods = (matcher: Matcher): Matcher => matcher;

export const literalScan = (literal: string): Scan => unitsScan([literal]);
