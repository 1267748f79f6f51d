import { DEFINITION, type Methods, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "../matcher.ts";
import { textLength } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import { type OwnDefinition, type OwnPattern, textOf } from "./definition.ts";

/** Where a search of a pattern with flag `g` or `y` starts: under `u` or `v`, never inside a surrogate pair. */
export const startIndex = (re: Pick<RegExp, "lastIndex">, text: string, unicode: boolean): number => {
  const index = Math.trunc(re.lastIndex);
  if (!(index > 0)) return 0;
  const isInsidePair = unicode && index < textLength(text) && nextIndex(text, index - 1, true) > index;
  return isInsidePair ? index - 1 : index;
};

/** Where `exec` starts. The standard converts `lastIndex` even where it does not use it. */
export const searchStart = (re: RegExp, definition: OwnDefinition, text: string): number => {
  const index = startIndex(re, text, definition.unicode);
  return definition.global || definition.sticky ? index : 0;
};

/** For `WANT_GROUPS` the match, and otherwise whether there is one. */
export type SearchResult = RegExpExecArray | boolean | null;

/** One search, as `exec` makes it: on `host` if there is one, and else on the matcher. */
export const searchOn = (
  host: RegExp | undefined,
  re: RegExp,
  definition: OwnDefinition,
  text: string,
  from: number,
  want: number,
): SearchResult => {
  const isStateful = definition.global || definition.sticky;
  if (host) {
    if (isStateful) host.lastIndex = from;
    const result = want === WANT_GROUPS ? host.exec(text) : host.test(text);
    if (isStateful) re.lastIndex = host.lastIndex;
    return result;
  }
  const { find, matchOf } = definition.matcher();
  const end = from > textLength(text) ? -1 : find(text, from, want || (isStateful ? WANT_SPAN : WANT_TEST));
  if (isStateful) re.lastIndex = Math.max(end, 0);
  if (want !== WANT_GROUPS) return end >= 0;
  return end < 0 ? null : matchOf(text, end);
};

const search = (re: RegExp, definition: OwnDefinition, input: unknown, want: number): SearchResult => {
  const text = textOf(input);
  const from = searchStart(re, definition, text);
  const host = definition.tier?.(text, definition.global || definition.sticky, from);
  return searchOn(host, re, definition, text, from, want);
};

/** `exec` and `test` for any receiver and any argument. Quicker methods leave all but the usual call to these. */
export const generalMethods: Methods = {
  exec(this: OwnPattern, input) {
    const definition = this?.[DEFINITION];
    if (definition?.general !== generalMethods)
      return (definition?.general ?? RegExp.prototype).exec.call(this, input);
    return search(this, definition, input, WANT_GROUPS) as RegExpExecArray | null;
  },
  test(this: OwnPattern, input) {
    const definition = this?.[DEFINITION];
    if (definition?.general !== generalMethods || this.exec !== definition.exec)
      return RegExp.prototype.test.call(this, input);
    return search(this, definition, input, WANT_TEST) as boolean;
  },
};
