import { textOf } from "../regexp/exec.ts";
import { SHORT_TEXT } from "../regexp/tier.ts";
import { textLength } from "../text/read.ts";
import { matchesOf, mergeMatches } from "./all-matches.ts";
import { type Filter, placesFor, sortRising } from "./filter.ts";
import { execMember, type Member, testMember } from "./member.ts";
import type { SharedDfa } from "./shared-dfa.ts";
import type { Places } from "./string-search.ts";

export type SetKey = string | number;

export interface KeyedMatch {
  key: SetKey;
  match: RegExpExecArray;
}

export interface SetObject {
  test(text: string): boolean;
  which(text: string): SetKey[];
  first(text: string): KeyedMatch | null;
  matchAll(text: string): IterableIterator<KeyedMatch>;
}

/** What compiled code or the runtime engine gives to define a set. Patterns are known by their place in the list. */
export interface SetParts {
  /** The names of the entries, or for an array, their count. */
  keys: readonly string[] | number;
  /** It runs when a pattern is first a candidate. */
  member(pattern: number): Member;
  /** The patterns that are tried on every text, in rising order. */
  always: number[];
  filter?: Filter;
  shared?: SharedDfa;
}

const PARTS = /*#__PURE__*/ Symbol.for("regex-aot.set");

const methodsOf = ({ keys, member, always, filter, shared }: SetParts): SetObject => {
  const names = typeof keys === "number" ? undefined : keys;
  const count = names?.length ?? (keys as number);
  const members = new Array<Member | undefined>(count).fill(undefined);
  const searchShared = shared?.search;
  const sharing = shared?.patterns ?? [];
  const firstSharing = sharing[0] ?? count;

  const keyOf = (pattern: number): SetKey => (names ? names[pattern] : pattern);
  const memberAt = (pattern: number): Member => (members[pattern] ??= member(pattern));
  const placesIn = (text: string): Places | undefined =>
    filter && textLength(text) > SHORT_TEXT ? placesFor(text) : undefined;
  const candidatesIn = (text: string, places?: Places): number[] =>
    filter ? filter.candidates(text, always, places) : always;
  const hitsOf = (pattern: number, places?: Places): ArrayLike<number> | undefined =>
    places && filter?.hitsOf(pattern, places);
  const matches = (pattern: number, text: string, places?: Places): boolean =>
    testMember(memberAt(pattern), text, hitsOf(pattern, places));

  /** The candidates, together with the patterns of the DFA that may match. */
  const withShared = (candidates: number[], text: string, enough: number): number[] =>
    searchShared ? sortRising(candidates.concat(searchShared(text, enough) ?? sharing)) : candidates;

  /** The first match of the candidates from number `low` up to `high`. */
  const firstOf = (list: number[], low: number, high: number, text: string, places?: Places) => {
    for (let index = 0; index < list.length && list[index] < high; index++) {
      const pattern = list[index];
      const match = pattern < low ? null : execMember(memberAt(pattern), text, hitsOf(pattern, places));
      if (match) return { key: keyOf(pattern), match };
    }
    return null;
  };

  const methods: SetObject = {
    test(input) {
      const text = textOf(input);
      const places = placesIn(text);
      const list = candidatesIn(text, places);
      for (let index = 0; index < list.length; index++) if (matches(list[index], text, places)) return true;
      if (!searchShared) return false;
      const known = searchShared(text, count);
      return known ? known.length > 0 : sharing.some((pattern) => matches(pattern, text));
    },
    which(input) {
      const text = textOf(input);
      const places = placesIn(text);
      const list = candidatesIn(text, places);
      let matching =
        searchShared && (searchShared(text, -1) ?? sharing.filter((pattern) => matches(pattern, text)));
      for (let index = 0; index < list.length; index++) {
        if (!matches(list[index], text, places)) continue;
        // To push onto an empty array makes room for 17 items, and most answers have one.
        if (matching) matching.push(list[index]);
        else matching = [list[index]];
      }
      if (!matching) return [];
      if (searchShared) sortRising(matching);
      return names ? matching.map(keyOf) : matching;
    },
    first(input) {
      const text = textOf(input);
      const places = placesIn(text);
      const list = candidatesIn(text, places);
      // The DFA reads the whole text, so it waits until the patterns ahead of its own have failed.
      const early = firstOf(list, 0, firstSharing, text, places);
      if (early || !searchShared) return early;
      return firstOf(withShared(list, text, firstSharing), firstSharing, count, text, places);
    },
    matchAll(input) {
      const text = textOf(input);
      const places = placesIn(text);
      const list = withShared(candidatesIn(text, places), text, -1);
      return mergeMatches(
        list,
        (pattern) => matchesOf(memberAt(pattern), text, hitsOf(pattern, places)),
        keyOf,
      );
    },
  };
  if (filter || shared) return methods;

  // A small set is just a loop, in which the steps above would cost a twentieth of the time.
  return {
    ...methods,
    which(input) {
      const text = textOf(input);
      let matching: SetKey[] | undefined;
      for (let pattern = 0; pattern < count; pattern++) {
        if (!testMember(memberAt(pattern), text)) continue;
        if (matching) matching.push(keyOf(pattern));
        else matching = [keyOf(pattern)];
      }
      return matching ?? [];
    },
    first(input) {
      const text = textOf(input);
      for (let pattern = 0; pattern < count; pattern++) {
        const match = execMember(memberAt(pattern), text);
        if (match) return { key: keyOf(pattern), match };
      }
      return null;
    },
  };
};

/** Makes a new object for each evaluation of one set. They share their tables and matchers. */
export const setMaker = (parts: SetParts): (() => SetObject) => {
  const methods = methodsOf(parts);
  return () => Object.defineProperty({ ...methods }, PARTS, { value: parts });
};

/** What `withoutHost` is to a pattern, for a set of the runtime engine. */
export const setWithoutHost = (set: SetObject & { [PARTS]: SetParts }): SetObject => {
  const parts = set[PARTS];
  const member = (pattern: number): Member => {
    const made = parts.member(pattern);
    if (!made.definition.native) made.definition.chooseHost = undefined;
    return made;
  };
  return setMaker({ ...parts, member })();
};
