export { regexSet } from "./regex-set.ts";
export type { RegexSet, RegexSetMatch } from "./types.ts";
