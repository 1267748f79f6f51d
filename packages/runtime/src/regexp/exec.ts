import { DEFINITION, type Methods, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "../matcher.ts";
import { textLength } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import type { OwnDefinition, OwnPattern } from "./definition.ts";

export const textOf = (input: unknown): string => (typeof input === "string" ? input : `${input}`);

/** Where a search of a pattern with flag `g` or `y` starts: under `u` or `v`, never inside a surrogate pair. */
export const startIndex = (re: Pick<RegExp, "lastIndex">, text: string, unicode: boolean): number => {
  const index = Math.trunc(re.lastIndex);
  if (!(index > 0)) return 0;
  const isInsidePair = nextIndex(text, index - 1, unicode) > index;
  return isInsidePair ? index - 1 : index;
};

/** Where `exec` starts. The standard converts `lastIndex` even where it does not use it. */
export const searchStart = (re: RegExp, definition: OwnDefinition, text: string): number => {
  const index = startIndex(re, text, definition.unicode);
  return definition.global || definition.sticky ? index : 0;
};

/** One search, as `exec` makes it. For `WANT_GROUPS` it gives the match, and otherwise whether there is one. */
const search = (re: RegExp, definition: OwnDefinition, input: unknown, want: number): unknown => {
  const text = textOf(input);
  const isStateful = definition.global || definition.sticky;
  const from = searchStart(re, definition, text);
  const host = definition.chooseHost?.(text, isStateful, from);
  if (host) {
    if (isStateful) host.lastIndex = from;
    const result = want ? host.exec(text) : host.test(text);
    if (isStateful) re.lastIndex = host.lastIndex;
    return result;
  }
  const { find, matchOf } = definition.matcher();
  const end = from > textLength(text) ? -1 : find(text, from, want || (isStateful ? WANT_SPAN : WANT_TEST));
  if (isStateful) re.lastIndex = Math.max(end, 0);
  if (!want) return end >= 0;
  return end < 0 ? null : matchOf(text, end);
};

/**
 * The `exec` and `test` of every pattern object. Each begins with the usual call of a list of rules. A receiver
 * that is not ours gets the method that it was made with.
 */
export const methods: Methods = {
  exec(this: OwnPattern, input) {
    const definition = this?.[DEFINITION];
    if (definition !== undefined) {
      if (typeof input === "string" && textLength(input) <= definition.hostUpTo && this.lastIndex === 0)
        return (definition.host as RegExp).exec(input);
      if (definition.exec === methods.exec)
        return search(this, definition, input, WANT_GROUPS) as RegExpExecArray | null;
    }
    return (definition?.exec ?? RegExp.prototype.exec).call(this, input);
  },
  test(this: OwnPattern, input) {
    const definition = this?.[DEFINITION];
    if (definition !== undefined && this.exec === definition.exec) {
      if (typeof input === "string" && textLength(input) <= definition.hostUpTo && this.lastIndex === 0)
        return (definition.host as RegExp).test(input);
      if (definition.exec === methods.exec) return search(this, definition, input, WANT_TEST) as boolean;
    }
    return RegExp.prototype.test.call(this, input);
  },
};
