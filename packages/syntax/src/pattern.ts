import { needsLongest, translate } from "./grammars/index.ts";
import { type PatternInput, parseJs } from "./js-pattern.ts";
import type { PatternOptions } from "./options.ts";
import type { Pattern } from "./tree.ts";

/**
 * Parses a pattern in any syntax. `options` may be just the flags. Throws `RegexError`, whose offset is in
 * the pattern as it was written, or `RegexLimitError`.
 */
export const parsePattern = <Check = never>(
  input: PatternInput<Check>,
  options: string | PatternOptions = {},
): Pattern<Check> =>
  parseJs(input, typeof options === "string" ? { flags: options } : options, { translate, needsLongest });
