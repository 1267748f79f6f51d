import { type Analysis, analyzePattern } from "@regex-aot/automata";
import { RegexLimitError } from "@regex-aot/runtime";
import { parsePattern } from "@regex-aot/syntax";

/**
 * Tells how a backtracking RegExp behaves on a pattern in JavaScript's syntax. `flags` replaces those of a RegExp.
 * The verdict is the same on every run. It throws a `RegexError` for a pattern that is not valid.
 */
export function analyze(pattern: RegExp | string, flags?: string): Analysis {
  const source = typeof pattern === "string" ? pattern : pattern?.source;
  if (typeof source !== "string")
    throw new TypeError(`regex-aot: analyze takes a RegExp or a string, not ${kindOf(pattern)}`);
  if (flags !== undefined && typeof flags !== "string")
    throw new TypeError(`regex-aot: the flags for analyze must be a string, not ${kindOf(flags)}`);
  try {
    return analyzePattern(parsePattern({ source, flags: flags ?? (pattern as RegExp).flags ?? "" }));
  } catch (error) {
    if (error instanceof RegexLimitError) return { growth: "unknown", inLoop: false };
    throw error;
  }
}

const kindOf = (value: unknown): string => (value === null ? "null" : `a value of the type ${typeof value}`);
