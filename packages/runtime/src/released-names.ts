// Names that the output of an earlier release imports, for helpers that have since been renamed.

export { fallbackMatcher as thriftyMatcher } from "./dfa/fallback-matcher.ts";
export { simdScan as wideScan } from "./prefilter/simd/scan.ts";
