import { LAST_FIRST_SET_BIT } from "../backtrack/first-sets.ts";
import { searchIn } from "../carry.ts";
import { DEAD } from "../dfa/dfa.ts";
import { type Find, WANT_SPAN } from "../matcher.ts";
import { textLength, unitAt } from "../text/read.ts";
import type { Cursor, Overshoot } from "./cursor.ts";
import { breakTie, type GeneralRule, type Stage } from "./lexicon.ts";
import { type Bookmark, bookmark, certainTie, ruleDfa, stateAt, walk } from "./rule-dfa.ts";

/** A search that reads this far past its match tells the next one, so that they do not read it all again. */
export const LONG_OVERSHOOT = 16;

/** What is known of the text from the cursor on. */
const overshootAt = (stage: Stage, { overshoots, position }: Cursor): Overshoot | undefined => {
  let overshoot = overshoots?.get(stage);
  while (overshoot && overshoot.at > position) overshoot = overshoot.earlier;
  return overshoot;
};

/** The start state for a search that drops each thread that an earlier one followed in vain, or `DEAD`. */
const resume = (mark: Bookmark, at: number, cursor: Cursor): number => {
  const { text, position } = cursor;
  const { dfa, threads } = mark;
  const { lazy } = dfa;
  let state = stateAt(mark);
  if (at < position) {
    const hopeless = { behind: threads.behind, live: [...threads.failed, ...threads.live], failed: [] };
    state = walk(dfa, lazy.intern(hopeless), text, at, position);
    cursor.waste += position - at;
  }
  return state === DEAD ? state : dfa.follow(state, lazy.width - 1);
};

/** The end of the match among the regular rules, or the cursor's position if there is none. */
const matchRegular = (stage: Stage, cursor: Cursor): number => {
  stage.dfa ??= ruleDfa(stage);
  const { dfa } = stage;
  const { lazy } = dfa;
  const { alphabet } = lazy;
  const { text, position } = cursor;
  const length = textLength(text);
  const overshoot = overshootAt(stage, cursor);
  let state = overshoot?.mark ? resume(overshoot.mark, overshoot.at, cursor) : DEAD;
  if (state === DEAD) state = lazy.table[alphabet.classAt(text, position - 1)];

  let at = position;
  let end = position;
  let endState = state;
  let tie = 0;
  search: while (state !== DEAD) {
    const { table } = lazy;
    const { tieAt } = dfa;
    const { direct } = alphabet;
    for (; at < length; at++) {
      const unit = unitAt(text, at);
      if (unit >= direct.length) break;
      const index = state + direct[unit];
      const next = table[index];
      if (next > DEAD) state = next;
      else if (next < 0) {
        end = at;
        endState = state;
        tie = tieAt[index];
        state = -next;
        if (state === DEAD) break search;
      } else break;
    }

    if (at === length) {
      if (!cursor.final) {
        const mark = bookmark(dfa, state);
        tie = certainTie(mark);
        if (tie >= 0) cursor.tie = dfa.ties[tie];
        else cursor.openMark = mark;
        cursor.open = tie < 0;
        return length;
      }
      cursor.open = true;
    }
    const column = alphabet.classAt(text, at);
    lazy.kept = endState;
    const next = dfa.follow(state, column);
    endState = lazy.kept;
    if (next < 0) {
      end = at;
      tie = dfa.tieAt[endState + column];
    }
    if (at++ === length) break;
    state = Math.abs(next);
  }

  const isLong = at - end > LONG_OVERSHOOT;
  if (isLong) {
    cursor.waste += at - end;
    cursor.restUntil = Math.max(cursor.restUntil, at);
  }
  if (isLong || overshoot?.mark) {
    const mark = bookmark(dfa, endState);
    if (overshoot && !cursor.rewinds) overshoot.earlier = undefined;
    cursor.overshoots ??= new Map();
    cursor.overshoots.set(stage, {
      mark: isLong || mark.threads.failed.length ? mark : undefined,
      at: end,
      earlier: overshoot,
    });
  }
  if (end > position) cursor.tie = dfa.ties[tie];
  return end;
};

/** Whether a set of first units, as in `GeneralRule`, has this one. */
export const mayStart = (first: readonly number[], unit: number): number => {
  const bit = Math.min(unit, LAST_FIRST_SET_BIT);
  return (first[bit >> 5] >> bit) & 1;
};

/** The end of a pattern's match at `from`, or -1. What the search learns about the text stays with the cursor. */
export const matchPattern = (cursor: Cursor, find: Find, from: number): number =>
  searchIn(cursor, find, cursor.text, from, WANT_SPAN);

const matchGeneral = (general: GeneralRule, cursor: Cursor): number => {
  const { position, checks } = cursor;
  // A stream and the message of a fault both depend on `cursor.open`, which generated code does not set.
  if (general.find && cursor.final && !cursor.hasFaulted) return matchPattern(cursor, general.find, position);
  if (general.made?.[0] !== checks) general.made = [checks, general.create(checks)];
  const [, matcher] = general.made;
  const end = matchPattern(cursor, matcher.find, position);
  cursor.open ||= matcher.sawEnd ?? true;
  return end;
};

const matchStage = (stage: Stage, cursor: Cursor): number => {
  const { text, position } = cursor;
  let end = matchRegular(stage, cursor);
  if (cursor.openMark) return -1;
  let { rules, winner } = cursor.tie;

  for (const general of stage.general) {
    if (!mayStart(general.first, unitAt(text, position))) continue;
    const found = matchGeneral(general, cursor);
    if (found < end || found === position) continue;
    rules = found > end ? [general.rule] : [...rules, general.rule];
    winner = found > end ? general.rule : breakTie(stage, rules);
    end = found;
  }
  cursor.rule = winner;
  return end > position ? end : -1;
};

/** Whether the last search of a stream needs more text. */
export const isWaiting = ({ open, final }: Cursor): boolean => open && !final;

/** The end of the match that wins at the cursor, or -1. Sets `cursor.rule`, and `cursor.open` if it applies. */
export const matchRules = (first: Stage, cursor: Cursor): number => {
  cursor.open = false;
  for (let stage = first; ; stage = stage.otherwise) {
    const end = matchStage(stage, cursor);
    if (end >= 0 || !stage.otherwise || isWaiting(cursor)) return end;
  }
};
