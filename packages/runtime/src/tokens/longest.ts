import { LAST_FIRST_SET_BIT } from "../backtrack/first-sets.ts";
import { DEAD } from "../dfa/dfa.ts";
import { WANT_SPAN } from "../matcher.ts";
import { textLength, unitAt } from "../text/read.ts";
import type { Cursor, Overshoot } from "./cursor.ts";
import { breakTie, type Mode } from "./lexicon.ts";
import { bookmark, certainTie, ruleDfa, stateAt, walk } from "./rule-dfa.ts";

/** A search that reads this far past its match tells the next one, so that they do not read it all again. */
const LONG_OVERSHOOT = 16;

/** The start state for a search that drops each thread that an earlier one followed in vain, or `DEAD`. */
const resume = ({ mark, at }: Overshoot, { text, position }: Cursor): number => {
  const { dfa, threads } = mark;
  const { lazy } = dfa;
  let state = stateAt(mark);
  if (at < position) {
    const hopeless = { behind: threads.behind, live: [...threads.failed, ...threads.live], failed: [] };
    state = walk(dfa, lazy.intern(hopeless), text, at, position);
  }
  return state === DEAD ? state : dfa.follow(state, lazy.width - 1);
};

/** The end of the longest match among the regular rules, or the cursor's position if there is none. */
const matchRegular = (mode: Mode, cursor: Cursor): number => {
  mode.dfa ??= ruleDfa(mode);
  const { dfa } = mode;
  const { lazy } = dfa;
  const { alphabet } = lazy;
  const { text, position } = cursor;
  const length = textLength(text);
  const overshoot = cursor.overshoots?.get(mode);
  let state = overshoot ? resume(overshoot, cursor) : DEAD;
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

  if (overshoot || at - end > LONG_OVERSHOOT) {
    const mark = bookmark(dfa, endState);
    cursor.overshoots ??= new Map();
    if (at - end > LONG_OVERSHOOT || mark.threads.failed.length)
      cursor.overshoots.set(mode, { mark, at: end });
    else cursor.overshoots.delete(mode);
  }
  if (end > position) cursor.tie = dfa.ties[tie];
  return end;
};

/** The end of the longest match at the cursor, or -1. Sets `cursor.rule`, and `cursor.open` if it applies. */
export const longestMatch = (mode: Mode, cursor: Cursor): number => {
  const { text, position, checks } = cursor;
  cursor.open = false;
  let end = matchRegular(mode, cursor);
  if (cursor.openMark) return -1;
  let { rules, winner } = cursor.tie;

  for (const general of mode.general) {
    const unit = Math.min(unitAt(text, position), LAST_FIRST_SET_BIT);
    if (!((general.first[unit >> 5] >> unit) & 1)) continue;
    if (general.made?.[0] !== checks) general.made = [checks, general.create(checks)];
    const [, matcher] = general.made;
    const found = matcher.find(text, position, WANT_SPAN);
    cursor.open ||= matcher.sawEnd ?? true;
    if (found < end || found === position) continue;
    rules = found > end ? [general.rule] : [...rules, general.rule];
    winner = found > end ? general.rule : breakTie(mode, rules);
    end = found;
  }
  cursor.rule = winner;
  return end > position ? end : -1;
};
