import { DEFINITION, type Methods, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "../matcher.ts";
import { textLength } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import { type OwnDefinition, type OwnPattern, textOf } from "./definition.ts";
import { buildMatch } from "./match-result.ts";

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

  const startOf = (re: RegExp, text: string): number => {
    if (isStateful) return startIndex(re, text, unicode);
    // The value is not used, but the standard converts it all the same.
    Math.trunc(re.lastIndex);
    return 0;
  };

  const search = (re: RegExp, text: string, from: number, want: number): number => {
    const { find, methods } = definition.matcher();
    if (methods && !tier) adoptMethods();
    const end = from > textLength(text) ? -1 : find(text, from, want);
    if (isStateful) re.lastIndex = Math.max(end, 0);
    return end;
  };

  return {
    exec(this: OwnPattern, input) {
      if (!isOwn(this)) return (this?.[DEFINITION]?.general ?? RegExp.prototype).exec.call(this, input);
      const text = textOf(input);
      const from = startOf(this, text);
      const host = tier?.(text, isStateful, from);
      if (!host) {
        const end = search(this, text, from, WANT_GROUPS);
        return end < 0 ? null : buildMatch(definition, text, end, definition.matcher());
      }
      if (!isStateful) return host.exec(text);
      host.lastIndex = from;
      const match = host.exec(text);
      this.lastIndex = host.lastIndex;
      return match;
    },
    test(this: OwnPattern, input) {
      if (this.exec !== definition.exec || !isOwn(this)) return RegExp.prototype.test.call(this, input);
      const text = textOf(input);
      const from = startOf(this, text);
      const host = tier?.(text, isStateful, from);
      if (!host) return search(this, text, from, isStateful ? WANT_SPAN : WANT_TEST) >= 0;
      if (!isStateful) return host.test(text);
      host.lastIndex = from;
      const isMatch = host.test(text);
      this.lastIndex = host.lastIndex;
      return isMatch;
    },
  };
};
