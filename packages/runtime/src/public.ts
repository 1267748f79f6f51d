// The entry `regex-aot/runtime`. Published libraries import these names from their compiled code, so a
// name, its arguments and the formats it reads never change: a new format gets a new name.

export { matchAgain } from "./backtrack/backref.ts";
export { checkedMatcher } from "./backtrack/checked-matcher.ts";
export { generalMatcher } from "./backtrack/general-matcher.ts";
export { createMemo } from "./backtrack/memo.ts";
export { anchoredSearch } from "./dfa/anchored-search.ts";
export { unpackDfa } from "./dfa/dfa.ts";
export { dfaMatcher, longestMatcher, suffixMatcher } from "./dfa/dfa-matcher.ts";
export { forwardSearch, reverseSearch } from "./dfa/dfa-search.ts";
export { fallbackMatcher } from "./dfa/fallback-matcher.ts";
export { lazyDfa } from "./dfa/lazy-dfa.ts";
export { grow } from "./grow.ts";
export { partialMatcher } from "./partial-matcher.ts";
export { posixMatcher } from "./posix/posix-matcher.ts";
export { firstOf, unitsScan } from "./prefilter/first-of.ts";
export { shiftTable } from "./prefilter/shift-table.ts";
export { pairKernel, setsKernel } from "./prefilter/simd/kernel.ts";
export { simdScan } from "./prefilter/simd/scan.ts";
export { createSkip } from "./prefilter/skip.ts";
export { unpack, unpackProgram } from "./program/unpack.ts";
export { anyPatternMaker } from "./regexp/any-pattern.ts";
export { startIndex } from "./regexp/exec.ts";
export { literalMaker } from "./regexp/literal-object.ts";
export { patternMaker } from "./regexp/pattern-object.ts";
export { requiring } from "./regexp/required.ts";
export { settingStatics, watchStatics, withStatics } from "./regexp/statics.ts";
export { tierOf } from "./regexp/tier.ts";
export { withoutHost } from "./regexp/without-host.ts";
export * from "./released/index.ts";
export { setFilter } from "./sets/filter.ts";
export { packedMembers, patternMembers } from "./sets/packed.ts";
export { setMaker, setWithoutHost } from "./sets/set.ts";
export { sharedDfa } from "./sets/shared-dfa.ts";
export { copiesSlowly } from "./text/copy-text.ts";
export { contains, setTable } from "./text/ranges.ts";
export { pointAt } from "./text/read.ts";
export {
  createTokenizer,
  cursorWith,
  fallbackRule,
  iterateWith,
  lookAhead,
  matchPattern,
  scanWith,
  streamWith,
  tokenizeWith,
} from "./tokens/index.ts";
