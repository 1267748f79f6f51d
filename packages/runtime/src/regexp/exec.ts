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

/**
 * `exec` and `test` for a pattern: on the host where its tier allows, and else on its matcher. They are closures,
 * so that a call site that inlines one also knows the pattern. `adoptMethods` puts generated ones in their place.
 */
export const generalMethods = (definition: OwnDefinition, adoptMethods: () => void): Methods => {
  const { tier, unicode } = definition;
  const isStateful = definition.global || definition.sticky;

  /** Reading a pattern object is slow in code that all patterns share, so the last one that was ours is kept. */
  let known: OwnPattern | undefined;
  const isOwn = (re: OwnPattern): boolean => {
    if (re !== known && re?.[DEFINITION] === definition) known = re;
    return re === known && !!re;
  };

  /** One search, as `exec` makes it. For `WANT_GROUPS` it gives the match, and otherwise whether there is one. */
  const search = (re: RegExp, input: unknown, want: number): RegExpExecArray | boolean | null => {
    const text = textOf(input);
    // The standard converts `lastIndex` even where it does not use it.
    const index = startIndex(re, text, unicode);
    const from = isStateful ? index : 0;
    const host = tier?.(text, isStateful, from);
    if (host) {
      if (isStateful) host.lastIndex = from;
      const result = want === WANT_GROUPS ? host.exec(text) : host.test(text);
      if (isStateful) re.lastIndex = host.lastIndex;
      return result;
    }
    const { find, matchOf, methods } = definition.matcher();
    if (methods && !tier) adoptMethods();
    const end = from > textLength(text) ? -1 : find(text, from, want);
    if (isStateful) re.lastIndex = Math.max(end, 0);
    if (want !== WANT_GROUPS) return end >= 0;
    return end < 0 ? null : matchOf(text, end);
  };

  return {
    exec(this: OwnPattern, input) {
      if (!isOwn(this)) return (this?.[DEFINITION]?.general ?? RegExp.prototype).exec.call(this, input);
      return search(this, input, WANT_GROUPS) as RegExpExecArray | null;
    },
    test(this: OwnPattern, input) {
      if (this.exec !== definition.exec || !isOwn(this)) return RegExp.prototype.test.call(this, input);
      return search(this, input, isStateful ? WANT_SPAN : WANT_TEST) as boolean;
    },
  };
};
