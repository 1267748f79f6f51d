import {
  buildMatch,
  type Definition,
  expandTemplate,
  type Iteration,
  type Matcher,
  searchIn,
  textLength,
  textSlice,
  WANT_GROUPS,
} from "@regex-aot/runtime";
import type { Capture, NamedGroups, RegexMatch } from "../types/index.ts";
import { readsCodePoints, resumeAt } from "./step.ts";
import { jsTemplate, type TemplateStyle } from "./style.ts";

type GroupName<Groups> = Groups extends object ? keyof Groups & string : never;

interface SearchExtras<Captures extends readonly Capture[], Groups extends NamedGroups> {
  /** The text before the match, from `start` or from the end of the previous match. */
  prefix: string;
  /** The text after the match, up to `end`. */
  suffix: string;
  /** Where a group starts and ends, or `undefined` if it took no part. The default is the whole match. */
  span(group?: 0): [start: number, end: number];
  span(group: number | GroupName<Groups>): [start: number, end: number] | undefined;
  /** What `replace` would put in the place of this match. The default style is `"js"`. */
  format(template: string, style?: TemplateStyle): string;
  /** The next match in the same range, or `null`. */
  next(): SearchMatch<Captures, Groups> | null;
}

/** What `search` returns: the array of `exec`, and more. It never changes once it is made. */
export type SearchMatch<
  Captures extends readonly Capture[] = Capture[],
  Groups extends NamedGroups = NamedGroups,
> = RegexMatch<Captures, Groups> & SearchExtras<Captures, Groups>;

/** What the matches of one iteration share. */
export interface Search extends Iteration {
  definition: Definition;
  matcher: Matcher;
  input: string;
  /** `input` up to the end of the range. It is always the same string, so the matcher knows it again at once. */
  text: string;
}

/** The result of the matcher's last search, which wanted groups and returned `end`. */
export const lastMatch = (search: Search, prefixStart: number, end: number): SearchMatch => {
  const { definition, matcher, input, text } = search;
  const { names } = definition;
  const { slots } = matcher;
  const spans = [slots[0], end];
  for (let slot = 2; slot < 2 * names.length; slot++) spans.push(slots[slot]);

  const match = buildMatch(definition, text, end, matcher) as SearchMatch;
  match.input = input;
  match.prefix = textSlice(text, prefixStart, spans[0]);
  match.suffix = textSlice(text, end);
  match.span = ((group: number | string = 0) => {
    const index = names.findIndex(
      (name, other) => (other === group || (name && name === group)) && spans[2 * other] >= 0,
    );
    return index < 0 ? undefined : spans.slice(2 * index, 2 * index + 2);
  }) as SearchMatch["span"];
  match.format = (template, style = "js") =>
    expandTemplate(jsTemplate(template, style, names.length), names)(text, spans, end);
  match.next = () => findMatch(search, end, resumeAt(text, spans[0], end, readsCodePoints(definition)));
  return match;
};

export const findMatch = (search: Search, prefixStart: number, from: number): SearchMatch | null => {
  const { matcher, text } = search;
  const end = from > textLength(text) ? -1 : searchIn(search, matcher.find, text, from, WANT_GROUPS);
  return end < 0 ? null : lastMatch(search, prefixStart, end);
};
