// The entry `regex-aot`.
export { RegexError, RegexLimitError } from "@regex-aot/runtime";
export type { PatternOptions } from "@regex-aot/syntax";
export * from "./operations/index.ts";
export { check, escape, jsRegex, regex, validate } from "./regex.ts";
export * from "./released/index.ts";
export * from "./sets/index.ts";
export * from "./streams/index.ts";
export * from "./tokens/index.ts";
export type { Regex, RegexFunction, RegexMatch } from "./types/index.ts";
