import { keepingStatics, RegexError, RegexLimitError } from "@regex-aot/runtime";
import {
  checkPiece,
  escapeText,
  type PatternOptions,
  parseJs,
  parsePattern,
  parseText,
} from "@regex-aot/syntax";
import { instantiate } from "./instantiate.ts";
import { readPattern, wrongType } from "./pattern-arguments.ts";
import { regexFunction } from "./regex-function.ts";
import type { Regex, RegexFunction } from "./types/index.ts";

/**
 * Makes a pattern, which is used as a `RegExp` is. The plugin compiles a static one when the application is
 * built; any other runs on the runtime engine. Throws `RegexError` or `RegexLimitError`.
 */
export const regex: RegexFunction = /*#__PURE__*/ regexFunction(parsePattern);

/**
 * `regex` without the other grammars. The plugin calls it where the form of a call leaves no room for options.
 *
 * @internal
 */
export const jsRegex: RegexFunction = /*#__PURE__*/ regexFunction(parseJs);

/**
 * The error that `regex(source, options)` would throw, or `undefined` if the pattern is good.
 *
 * @example
 * validate("a(b")?.code; // "paren"
 */
export const validate = (
  source: string | RegExp,
  options?: string | PatternOptions,
): RegexError | RegexLimitError | undefined => {
  try {
    regex(source as string, options as PatternOptions);
  } catch (error) {
    if (error instanceof RegexError || error instanceof RegexLimitError) return error;
    throw error;
  }
};

/**
 * Pattern source, in JavaScript syntax, that matches `text` under any flags.
 *
 * @example
 * regex(`^${escape("1+1")}$`).test("1+1"); // true
 */
// biome-ignore lint/suspicious/noShadowRestrictedNames: the global of this name is deprecated
export const escape = (text: string): string =>
  typeof text === "string" ? escapeText(text) : wrongType("a string", text);

/**
 * A piece for `${…}`. It matches where `re` does and `predicate` is true of the text that `re` matched and
 * the named groups captured so far. A false answer backtracks.
 *
 * @example
 * const byte = check(/\d{1,3}/, (text) => Number(text) < 256);
 * const address = regex`^${byte}(?:\.${byte}){3}$`;
 */
export const check = (
  re: RegExp,
  predicate: (text: string, groups: Record<string, string | undefined>) => unknown,
): Regex => {
  const text = readPattern(re, "a RegExp");
  if (typeof predicate !== "function") wrongType("a predicate", predicate);
  return instantiate(keepingStatics(() => parseText(checkPiece(text, predicate)))) as RegExp as Regex;
};
