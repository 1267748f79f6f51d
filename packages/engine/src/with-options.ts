import type { Matcher, Predicate } from "@regex-aot/runtime";
import type { Pattern, PatternInput, PatternOptions } from "@regex-aot/syntax";
import { basicRegex } from "./basic-regex.ts";
import { cachedPattern } from "./cache.ts";
import { hasTag, readPattern, readSource, wrongType } from "./pattern-arguments.ts";
import type { RegexFunction } from "./types/index.ts";

/** A `regex` that takes templates and options, as far as `parse` and `build` know them. */
export const regexFunction = (
  parse: (input: PatternInput<Predicate>, options: PatternOptions) => Pattern,
  build: (pattern: Pattern) => Matcher,
): RegexFunction => {
  const withOptions = (input: PatternInput<Predicate>, options: PatternOptions = {}, key?: unknown): RegExp =>
    cachedPattern(
      // JSON alone would take null, a function and `undefined` for each other.
      key || JSON.stringify([input, Object.entries(options).map((entry) => [entry, typeof entry[1]])]),
      () => parse(input, { ...options }),
      build,
    );

  const fromTemplate = (
    template: TemplateStringsArray,
    values: unknown[],
    options?: PatternOptions,
  ): RegExp => {
    const raw = template?.raw ?? wrongType("a template after regex(options)", template);
    const pieces = values.map((value) =>
      typeof value === "string" || Number.isFinite(value)
        ? (value as string | number)
        : typeof value === "number"
          ? `${value}`
          : readPattern(value),
    );
    // The strings of a template in the source never change, so they can be their own key.
    return withOptions({ raw, pieces }, options, !options && !pieces.length && Object.isFrozen(raw) && raw);
  };

  return ((first: TemplateStringsArray, ...rest: unknown[]) =>
    first?.raw
      ? fromTemplate(first, rest)
      : !rest.length && hasTag(first, "Object")
        ? (template: TemplateStringsArray, ...values: unknown[]) =>
            fromTemplate(template, values, first as PatternOptions)
        : hasTag(rest[0], "Object")
          ? withOptions(readSource(first), rest[0] as PatternOptions)
          : basicRegex(first as unknown as string, rest[0] as string)) as unknown as RegexFunction;
};
