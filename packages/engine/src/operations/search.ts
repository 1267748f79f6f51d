import { nextIndex, type PatternObject, WANT_GROUPS } from "@regex-aot/runtime";
import type { Capture, NamedGroups, Regex } from "../types/index.ts";
import { checkRange, checkText, readOptions } from "./arguments.ts";
import { definitionOf } from "./definition.ts";
import { matcherFor } from "./host-matcher.ts";
import { ownPattern } from "./own-pattern.ts";
import { findMatch, type SearchMatch } from "./search-match.ts";
import { readsCodePoints } from "./step.ts";

export interface SearchOptions {
  /** Where the search begins. Lookbehind, `\b` and `^` still see the text before it. */
  start?: number;
  /** Where the text is taken to end: `$` matches there, and nothing sees past it. */
  end?: number;
}

/**
 * The first match in `text`, or `null`. It neither reads nor writes `lastIndex`.
 *
 * @example
 * for (let match = search(regex`\d+`, text); match; match = match.next()) console.log(match.span());
 */
export function search<Captures extends readonly Capture[], Groups extends NamedGroups>(
  re: Regex<Captures, Groups>,
  text: string,
  options?: SearchOptions,
): SearchMatch<Captures, Groups> | null;
export function search(re: RegExp, text: string, options?: SearchOptions): SearchMatch | null {
  return searchCompiled(ownPattern(re), text, options);
}

/** @internal */
export function searchCompiled(re: PatternObject, text: string, options?: SearchOptions): SearchMatch | null {
  const definition = definitionOf(re);
  checkText(text);
  const { start, end } = readOptions(options, { start: 0, end: text.length });
  checkRange("start", start, 0, text.length);
  checkRange("end", end, start, text.length);
  const searched = text.slice(0, end);
  // No match begins between the halves of a character.
  const from = start && nextIndex(searched, start - 1, readsCodePoints(definition));
  if (from > start && re.sticky) return null;
  const matcher = matcherFor(definition, searched, WANT_GROUPS);
  return findMatch({ definition, matcher, input: text, text: searched }, start, from);
}
