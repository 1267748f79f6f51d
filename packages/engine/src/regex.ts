import { createMatcher, jsMatcher, leftmostFirstMatcher } from "@regex-aot/automata";
import { RegexError, RegexLimitError } from "@regex-aot/runtime";
import {
  checkPiece,
  escapeText,
  type PatternOptions,
  parseBasic,
  parseJs,
  parsePattern,
} from "@regex-aot/syntax";
import { basicRegex } from "./basic-regex.ts";
import { patternFactory } from "./instantiate.ts";
import { readPattern, wrongType } from "./pattern-arguments.ts";
import type { Regex, RegexFunction } from "./types/index.ts";
import { regexFunction } from "./with-options.ts";

/**
 * Makes a pattern, which stands in for a `RegExp`. The plugin compiles a static one when the application is
 * built; any other runs on the runtime engine. Throws `RegexError` or `RegexLimitError`.
 */
export const regex: RegexFunction = /*#__PURE__*/ regexFunction(parsePattern, createMatcher);

/**
 * `regex` without the other grammars. The plugin imports it in the place of `regex` where a file needs no more.
 *
 * @internal
 */
export const jsRegex: RegexFunction = /*#__PURE__*/ regexFunction(parseJs, jsMatcher);

const errorOf = (make: () => unknown): RegexError | RegexLimitError | undefined => {
  try {
    make();
  } catch (error) {
    if (error instanceof RegexError || error instanceof RegexLimitError) return error;
    throw error;
  }
};

/**
 * The error that `regex(source, options)` would throw, or `undefined` if the pattern is good.
 *
 * @example
 * validate("a(b")?.code; // "paren"
 */
export const validate = (
  source: string | RegExp,
  options?: string | PatternOptions,
): RegexError | RegexLimitError | undefined =>
  errorOf(() => regex(source as string, options as PatternOptions));

/**
 * `validate` for a source and flags, as `basicRegex` is to `regex`.
 *
 * @internal
 */
export const basicValidate = (
  source: string | RegExp,
  flags?: string,
): RegexError | RegexLimitError | undefined => errorOf(() => basicRegex(source, flags));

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
): Regex =>
  patternFactory(
    parseBasic(
      checkPiece(
        readPattern(re, "a RegExp"),
        typeof predicate === "function" ? predicate : wrongType("a predicate", predicate),
      ),
    ),
    leftmostFirstMatcher,
  )() as Regex;
