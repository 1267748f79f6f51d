import {
  type Expand,
  expandTemplate,
  type PatternObject,
  searchIn,
  textLength,
  textSlice,
  WANT_GROUPS,
  WANT_SPAN,
} from "@regex-aot/runtime";
import type { Capture, NamedGroups, Regex } from "../types/index.ts";
import { checkRange, checkText, readOptions, refuse } from "./arguments.ts";
import { definitionOf } from "./definition.ts";
import { matcherFor } from "./host-matcher.ts";
import { ownPattern } from "./own-pattern.ts";
import { lastMatch, type Search, type SearchMatch } from "./search-match.ts";
import { readsCodePoints, resumeAt } from "./step.ts";
import { checkStyle, jsTemplate, type TemplateStyle } from "./style.ts";

export interface ReplaceOptions {
  /** Replace only this many matches. */
  max?: number;
  /** How a template is read. The default is `"js"`. What a function returns is always plain text. */
  style?: TemplateStyle;
  /** With `false`, the result holds the replacements alone, without the text around the matches. */
  copy?: boolean;
}

/**
 * Replaces every match, with or without flag `g`. `replacement` is a template, or a function that gets each
 * match as `search` returns it.
 *
 * @example
 * replace(regex`(\w+)@(\w+)`, text, "$2 at $1");
 * replace(regex`\d+`, text, ([digits]) => +digits + 1, { max: 1 });
 */
export function replace<Captures extends readonly Capture[], Groups extends NamedGroups>(
  re: Regex<Captures, Groups>,
  text: string,
  replacement: string | ((match: SearchMatch<Captures, Groups>) => string | number),
  options?: ReplaceOptions,
): string;
export function replace(
  re: RegExp,
  text: string,
  replacement: string | ((match: SearchMatch) => string | number),
  options?: ReplaceOptions,
): string {
  return replaceCompiled(ownPattern(re), text, replacement, options);
}

/** @internal */
export function replaceCompiled(
  re: PatternObject,
  text: string,
  replacement: string | ((match: SearchMatch) => string | number),
  options?: ReplaceOptions,
): string {
  const definition = definitionOf(re);
  checkText(text);
  const { max, style, copy } = readOptions(options, { max: Infinity, style: "js", copy: true });
  checkRange("max", max, 0, Infinity);
  checkStyle(style);
  const { names } = definition;
  const unicode = readsCodePoints(definition);
  const isCalled = typeof replacement === "function";
  if (!isCalled && typeof replacement !== "string")
    refuse("The replacement", "a string or a function", replacement);
  const template = isCalled ? "" : jsTemplate(replacement, style, names.length);
  const want = isCalled || template.includes("$") ? WANT_GROUPS : WANT_SPAN;
  const matcher = matcherFor(definition, text, want);
  const { find, slots } = matcher;
  const search: Search = { definition, matcher, input: text, text };

  let copied = 0;
  let substitute: Expand;
  if (isCalled) substitute = (_text, _slots, end) => `${replacement(lastMatch(search, copied, end))}`;
  else substitute = want === WANT_SPAN ? () => template : expandTemplate(template, names);

  let result = "";
  for (let from = 0, done = 0; from <= textLength(text) && done < max; done++) {
    const end = searchIn(search, find, text, from, want);
    if (end < 0) break;
    // A function may use the same pattern, which overwrites the slots.
    from = resumeAt(text, slots[0], end, unicode);
    if (copy) result += textSlice(text, copied, slots[0]);
    result += substitute(text, slots, end);
    copied = end;
  }
  return copy ? result + textSlice(text, copied) : result;
}
