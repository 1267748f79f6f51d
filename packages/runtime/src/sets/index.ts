// A set asks many patterns at once. One pass over the text seeks the strings that the patterns require, and only a
// pattern whose strings are there is run, through its ordinary tier. Patterns that require no string share a lazy DFA.
//
// set.ts has the four methods. filter.ts turns what string-search.ts finds into candidates, member.ts confirms one, and
// all-matches.ts merges their matches. packed.ts reads the compact members of a compiled set.

export { type FilterTables, setFilter } from "./filter.ts";
export * from "./fold.ts";
export {
  definedMember,
  generalNear,
  literalMember,
  MAX_STRING_LENGTH,
  type Member,
  type NearHits,
} from "./member.ts";
export * from "./packed.ts";
export * from "./program-text.ts";
export * from "./set.ts";
export { sharedDfa } from "./shared-dfa.ts";
