import {
  buildMatch,
  type Definition,
  expandTemplate,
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

/**
 * The result of the matcher's last search, which wanted groups and returned `end`. `text` is `input` up to the
 * end of the range. It is the same string for a whole iteration, so that the matcher knows it again at once.
 */
export const lastMatch = (
  definition: Definition,
  input: string,
  text: string,
  prefixStart: number,
  end: number,
): SearchMatch => {
  const { names } = definition;
  const { slots } = definition.matcher();
  const spans = [slots[0], end];
  for (let slot = 2; slot < 2 * names.length; slot++) spans.push(slots[slot]);

  const match = buildMatch(definition, text, end) as SearchMatch;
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
  match.next = () =>
    findMatch(definition, input, text, end, resumeAt(text, spans[0], end, readsCodePoints(definition)));
  return match;
};

export const findMatch = (
  definition: Definition,
  input: string,
  text: string,
  prefixStart: number,
  from: number,
): SearchMatch | null => {
  const end = from > textLength(text) ? -1 : definition.matcher().find(text, from, WANT_GROUPS);
  return end < 0 ? null : lastMatch(definition, input, text, prefixStart, end);
};
