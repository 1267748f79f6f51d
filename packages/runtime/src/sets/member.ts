// One pattern of a set, and the two ways to confirm it: through its ordinary tier, or on a long text by attempts near the
// places where its strings were found.

import { generalMatcher } from "../backtrack/general-matcher.ts";
import { type Matcher, WANT_GROUPS, WANT_TEST } from "../matcher.ts";
import { createSkip, type Skip } from "../prefilter/skip.ts";
import type { Program } from "../program/program.ts";
import { type BuiltMatcher, createDefinition, type OwnDefinition } from "../regexp/definition.ts";
import { withMatchOf } from "../regexp/match-result.ts";
import { rank } from "../text/ranges.ts";
import { textIndexOf, textLength } from "../text/read.ts";

/** A match starts at most `reach` symbols, all of the set `before`, ahead of the last character of a hit. */
export type NearHits = [program: Program, reach: number, before: ArrayLike<number>];

export interface Member {
  /** It is without flag `g`. */
  definition: OwnDefinition;
  /** The one string that the pattern matches, if that is all there is to it. */
  literal: string | undefined;
  /** Gives a matcher that tries only the starts that `hits` allow. */
  near: ((hits: ArrayLike<number>) => BuiltMatcher | undefined) | undefined;
  /** The host's RegExp with flag `g`, for `matchAll`. */
  loopHost: RegExp | undefined;
}

/** The search for strings is given at most so many characters of each. */
export const MAX_STRING_LENGTH = 24;

/** `build` makes a matcher that takes its starts from a `Skip`, which it has made from the scan that it is given. */
const nearHits = (
  definition: OwnDefinition,
  build: (skipOf: (min: number, max: number, before: ArrayLike<number>) => Skip) => Matcher | undefined,
): Member["near"] => {
  let current: ArrayLike<number> = [];
  let matcher: Matcher | null | undefined;
  const scan = (_text: string, from: number): number => current[rank(current, from - 1)] ?? -1;
  return (hits) => {
    if (matcher === undefined) matcher = build((...placement) => createSkip(scan, ...placement)) ?? null;
    if (!matcher) return undefined;
    const { find, slots } = matcher;
    // Several iterations can be under way, each on its own text.
    const findNear: Matcher["find"] = (text, from, want) => {
      current = hits;
      const end = find(text, from, want);
      current = [];
      return end;
    };
    return withMatchOf({ find: findNear, slots }, definition);
  };
};

/** The general matcher as a member's `near`. `partsOf` runs at the first long text. */
export const generalNear = (definition: OwnDefinition, partsOf: () => NearHits | undefined): Member["near"] =>
  nearHits(definition, (skipOf) => {
    const parts = partsOf();
    return parts && generalMatcher(parts[0], false, skipOf(0, parts[1], parts[2]));
  });

export const definedMember = (definition: OwnDefinition, near?: Member["near"]): Member => ({
  definition,
  literal: undefined,
  near,
  loopHost: undefined,
});

/** The search for strings ignores case, so all that is left to do for such a member is to compare the text. */
export const literalMember = (literal: string): Member => {
  const slots = new Int32Array(2);
  const endOf = (start: number): number => {
    slots[0] = start;
    return start < 0 ? -1 : start + literal.length;
  };
  const definition = createDefinition(literal, "", [""], () =>
    withMatchOf({ slots, find: (text, from) => endOf(textIndexOf(text, literal, from)) }, definition),
  );
  const near = nearHits(definition, (skipOf) => {
    const offset = Math.min(literal.length, MAX_STRING_LENGTH) - 1;
    const skip = skipOf(offset, offset, []);
    const find = (text: string, from: number): number => {
      let start = skip(text, from, true);
      while (start >= 0 && !text.startsWith(literal, start)) start = skip(text, start + 1, false);
      return endOf(start);
    };
    return { slots, find };
  });
  return { definition, literal, near, loopHost: undefined };
};

const searchSlowly = (member: Member, text: string, want: number, hits?: ArrayLike<number>): unknown => {
  const { definition } = member;
  const near = hits && member.near?.(hits);
  const host = near ? undefined : definition.chooseHost?.(text, false, 0);
  if (host) {
    host.lastIndex = 0;
    return want === WANT_TEST ? host.test(text) : host.exec(text);
  }
  const { find, matchOf } = near ?? definition.matcher();
  const end = find(text, 0, want);
  if (want === WANT_TEST) return end >= 0;
  return end < 0 ? null : matchOf(text, end);
};

export const testMember = (member: Member, text: string, hits?: ArrayLike<number>): boolean => {
  const { definition, literal } = member;
  if (textLength(text) <= definition.hostUpTo) return (definition.host as RegExp).test(text);
  if (literal !== undefined && !hits) return textIndexOf(text, literal, 0) >= 0;
  return searchSlowly(member, text, WANT_TEST, hits) as boolean;
};

export const execMember = (
  member: Member,
  text: string,
  hits?: ArrayLike<number>,
): RegExpExecArray | null => {
  const { definition } = member;
  if (textLength(text) <= definition.hostUpTo) return (definition.host as RegExp).exec(text);
  return searchSlowly(member, text, WANT_GROUPS, hits) as RegExpExecArray | null;
};
