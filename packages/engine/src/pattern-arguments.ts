import { type PatternText, patternText } from "@regex-aot/syntax";
import { withLoweredNames } from "./lowered-names.ts";

export const wrongType = (expected: string, value: unknown): never => {
  throw new TypeError(`Expected ${expected}, but got ${value === null ? value : typeof value}`);
};

/** The tag, unlike `instanceof`, also holds for a value of another realm. */
export const hasTag = (value: unknown, tag: string): boolean =>
  ({}).toString.call(value) === `[object ${tag}]`;

export const readPattern = (value: unknown, expected = "a string or a RegExp"): PatternText =>
  hasTag(value, "RegExp")
    ? withLoweredNames(value as RegExp, patternText(value as RegExp))
    : wrongType(expected, value);

export const readSource = (value: unknown): PatternText =>
  typeof value === "string" ? { source: value, flags: "" } : readPattern(value);
