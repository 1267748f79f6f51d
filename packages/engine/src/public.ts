// The entry `regex-aot`.
export { RegexError, RegexLimitError } from "@regex-aot/runtime";
export type { PatternOptions } from "@regex-aot/syntax";
export { basicRegex } from "./basic-regex.ts";
export * from "./operations/index.ts";
export { basicValidate, check, escape, jsRegex, regex, validate } from "./regex.ts";
export * from "./tokens/index.ts";
export type { Regex, RegexFunction, RegexMatch } from "./types/index.ts";
