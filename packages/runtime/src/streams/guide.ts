import { type FindStart, reverseSearch } from "../dfa/dfa-search.ts";
import { lazyDfa } from "../dfa/lazy-dfa.ts";
import type { Program } from "../program/program.ts";
import { contains } from "../text/ranges.ts";
import { unitAt } from "../text/read.ts";
import { symbolAt } from "../text/symbols.ts";
import type { Cursor } from "../tokens/cursor.ts";
import { type GeneralRule, type Lexicon, SKIP } from "../tokens/lexicon.ts";
import { isWaiting, matchRules, mayStart } from "../tokens/match.ts";

/** What a stream knows of a pattern beside its matcher. Generated code writes this out, so no field may change. */
export interface GuideParts {
  /** Read backwards from the end of a text, it matches up to every start from which an attempt may look at that end. */
  reaching: Program;
  /** The units with which such an attempt may start. See `GeneralRule.first`. */
  first: readonly number[];
  /** One attempt, for a DFA. It has no tree if `general` is given. */
  attempt: Program;
  /** Makes the matcher for an attempt that no DFA can run. */
  general?: GeneralRule["create"];
  /** How many code units before its start an attempt can see. */
  behind: number;
  /** The symbols that a lookbehind can pass over. */
  passedBehind: ArrayLike<number>;
}

export interface StreamGuide extends GuideParts {
  /** The pattern as the only rule of a tokenizer. */
  lexicon: Lexicon;
  /** Every attempt before the start that this finds is settled. */
  findReaching: FindStart;
}

export const streamGuide = (parts: GuideParts): StreamGuide => {
  const { reaching, first, attempt, general, behind } = parts;
  const mode = {
    types: [SKIP],
    moves: [0],
    yields: () => false,
    program: () => attempt,
    owners: [0],
    general: general ? [{ rule: 0, first, create: general }] : [],
  };
  return {
    ...parts,
    lexicon: { names: [], modes: [mode], positions: false, errorType: -1, behind },
    findReaching: reverseSearch(lazyDfa(reaching, true)),
  };
};

/** The first start from `from` to `last` whose attempt needs more text, or -1. One at the very end always does. */
export const firstOpen = (
  { first, lexicon }: StreamGuide,
  cursor: Cursor,
  from: number,
  last: number,
): number => {
  const { text } = cursor;
  const { length } = text;
  for (let at = from; at <= last; at++) {
    if (at === length) return at;
    if (!mayStart(first, unitAt(text, at))) continue;
    cursor.position = at;
    matchRules(lexicon.modes[0], cursor);
    if (isWaiting(cursor)) return at;
  }
  return -1;
};

/** The lowest index to which a lookbehind can go back from `start` or later. */
export const lookedBackTo = ({ behind, passedBehind }: StreamGuide, text: string, start: number): number => {
  let at = start;
  while (at > start - behind && contains(passedBehind, symbolAt(text, at - 1))) at--;
  return at;
};
