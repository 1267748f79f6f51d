import { type Predicate, RegexError, RegexLimitError } from "@regex-aot/runtime";
import {
  checkPiece,
  escapeText,
  type PatternInput,
  type PatternOptions,
  parsePattern,
  parseText,
} from "@regex-aot/syntax";
import { cachedPattern } from "./cache.ts";
import { instantiate } from "./instantiate.ts";
import { hasTag, readPattern, readSource, wrongType } from "./pattern-arguments.ts";
import type { Regex, RegexFunction } from "./types/index.ts";

const withFlags = (source: unknown, flags: unknown): RegExp => {
  const text = readSource(source);
  if (flags !== undefined)
    text.flags = typeof flags === "string" ? flags : wrongType("flags or options", flags);
  const key = `${+!text.canonical}${text.native ?? ""}${text.flags.length}/${text.flags}${text.source}`;
  return cachedPattern(key, () => parseText(text));
};

const withOptions = (input: PatternInput<Predicate>, options: PatternOptions = {}, key?: unknown): RegExp =>
  cachedPattern(
    // JSON alone would take null, a function and `undefined` for each other.
    key || JSON.stringify([input, Object.entries(options).map((entry) => [entry, typeof entry[1]])]),
    () => parsePattern(input, { ...options }),
  );

const fromTemplate = (
  template: TemplateStringsArray,
  values: unknown[],
  options?: PatternOptions,
): RegExp => {
  const raw = template?.raw ?? wrongType("a template after regex(options)", template);
  const pieces = values.map((value) => {
    if (typeof value === "string" || Number.isFinite(value)) return value as string | number;
    return typeof value === "number" ? `${value}` : readPattern(value);
  });
  // The strings of a template in the source never change, so they can be their own key.
  return withOptions({ raw, pieces }, options, !options && !pieces.length && Object.isFrozen(raw) && raw);
};

/**
 * Makes a pattern, which is used as a `RegExp` is. The plugin compiles a static one when the application is
 * built; any other runs on the runtime engine. Throws `RegexError` or `RegexLimitError`.
 */
export const regex = ((first: TemplateStringsArray, ...rest: unknown[]) => {
  if (first?.raw) return fromTemplate(first, rest);
  if (!rest.length && hasTag(first, "Object")) {
    return (template: TemplateStringsArray, ...values: unknown[]) =>
      fromTemplate(template, values, first as PatternOptions);
  }
  const [second] = rest;
  return hasTag(second, "Object")
    ? withOptions(readSource(first), second as PatternOptions)
    : withFlags(first, second);
}) as unknown as RegexFunction;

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
  return instantiate(parseText(checkPiece(text, predicate))) as RegExp as Regex;
};
