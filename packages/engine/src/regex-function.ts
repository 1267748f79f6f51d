import type { Predicate } from "@regex-aot/runtime";
import { type Pattern, type PatternInput, type PatternOptions, parseText } from "@regex-aot/syntax";
import { cachedPattern } from "./cache.ts";
import { hasTag, readPattern, readSource, wrongType } from "./pattern-arguments.ts";
import type { RegexFunction } from "./types/index.ts";

/** `regex(source, flags)`. */
export const withFlags = (source: unknown, flags?: unknown): RegExp => {
  const text = readSource(source);
  if (flags !== undefined)
    text.flags = typeof flags === "string" ? flags : wrongType("flags or options", flags);
  const key = `${+!text.canonical}${text.native}${text.stepLimit}/${text.flags.length}/${text.flags}${text.source}`;
  return cachedPattern(key, () => parseText(text));
};

/** Every form of `regex`, for the grammars that `parse` reads. */
export const regexFunction = (
  parse: (input: PatternInput<Predicate>, options: PatternOptions) => Pattern,
): RegexFunction => {
  const withOptions = (input: PatternInput<Predicate>, options: PatternOptions = {}, key?: unknown): RegExp =>
    cachedPattern(
      // JSON alone would take null, a function and `undefined` for each other.
      key || JSON.stringify([input, Object.entries(options).map((entry) => [entry, typeof entry[1]])]),
      () => parse(input, { ...options }),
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

  return ((first: TemplateStringsArray, ...rest: unknown[]) => {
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
};
