import { grow } from "../grow.ts";
import type { Matcher } from "../matcher.ts";
import type { Skip } from "../prefilter/skip.ts";
import {
  ASSERT,
  BACKREF,
  BACKREF_IGNORE_CASE,
  BACKREF_UNICODE,
  CHECK,
  CLEAR,
  IF_MOVED,
  MATCH,
  type Program,
  SAVE,
  SET,
  SPLIT,
  SUB,
  SUB_ATOMIC,
  SUB_BACKWARD,
  SUB_NEGATE,
} from "../program/program.ts";
import { contains } from "../text/ranges.ts";
import { textLength, unitAt } from "../text/read.ts";
import { symbolAt } from "../text/symbols.ts";
import { matchAgain } from "./backref.ts";
import { type BodyMemo, createBodyMemo, type Outcome } from "./body-memo.ts";
import { firstSetsOf, LAST_FIRST_SET_BIT, masksOf } from "./first-sets.ts";
import { createMemo } from "./memo.ts";
import { stepLimitOf } from "./step-limit.ts";

export interface GeneralMatcher extends Matcher {
  /** Whether the last search looked at the end of the text, so that more text could change its result. */
  sawEnd: boolean;
}

/** Asks the predicate with this number about the text that its piece matched. */
export type AskCheck = (index: number, text: string, start: number, end: number) => unknown;

// A frame of the stack is two integers. Either they are `~slot` and the value to put back, or the first is an
// instruction plus one of these kinds, and the second a position.
/** A way that is yet to be tried. */
const CHOICE = 0;
/** A place on the current path that has a note. */
const VISIT = 1;
/** The exit of a run, to be tried at each position below this one, down to the frame's operand. */
const RUN = 2;
/** A number that belongs to the frame above. */
const OPERAND = 3;

const FIRST_SURROGATE = 0xd800;
const SMALL_STACK = 256;
/** The path of a body's match gets an outcome at this distance, and a later search walks on to the next one. */
const OUTCOME_SPACING = 8;

const bitOf = (words: Int32Array, offset: number, bit: number): number =>
  (words[offset + (bit >> 5)] >> bit) & 1;

/**
 * Backtracks over any program with an explicit stack. With the memo, it fails at most once from each instruction
 * and position, within a search or over all the searches of an iteration.
 */
export const generalMatcher = (
  program: Program,
  sticky: boolean,
  skip?: Skip,
  ask?: AskCheck,
): GeneralMatcher => {
  const { code, sets } = program;
  const [entry] = program.starts;
  const masks = masksOf(sets);
  const firstSets = firstSetsOf(program, masks);
  const slots = new Int32Array(program.slotCount).fill(-1);
  const arrivals = new Int32Array(code.length);
  arrivals[entry]++;
  for (let pc = 0; pc < code.length; pc += 4) {
    const op = code[pc];
    arrivals[code[pc + 1]]++;
    if (op === SPLIT || op === SUB || op === IF_MOVED) arrivals[code[pc + 2]]++;
  }
  const memo = createMemo(sticky);
  const limit = stepLimitOf(program, slots);
  /** Under the limit, which stands for time, a step is worth four characters of a run. */
  const runDiscount = limit ? 2 : 0;

  let stack = new Int32Array(SMALL_STACK);
  let top = 0;
  let dirty = false;
  let stepsLeft = 0;
  let pauseAt = 0;
  /** Whether places where paths join are noted: in the memo once the allowance is spent, or for the limit. */
  let noting = false;

  const push = (what: number, value: number): void => {
    if (top === stack.length) stack = grow(stack);
    stack[top++] = what;
    stack[top++] = value;
  };

  const write = (slot: number, value: number, nested: number): void => {
    if (top | nested) push(~slot, slots[slot]);
    slots[slot] = value;
    dirty = true;
  };

  const inSet = (set: number, symbol: number): number =>
    symbol >= 0 && symbol < LAST_FIRST_SET_BIT ? bitOf(masks, 4 * set, symbol) : +contains(sets[set], symbol);

  /** The unit that must come next if only assertions stand between `pc` and a backreference, or else -1. */
  const referredUnit = (text: string, pc: number): number => {
    while (code[pc] === ASSERT) pc = code[pc + 1];
    if (code[pc] !== BACKREF || code[pc + 3] & ~BACKREF_UNICODE) return -1;
    const start = slots[code[pc + 2]];
    return start >= 0 && slots[code[pc + 2] + 1] > start ? unitAt(text, start) : -1;
  };

  /**
   * Goes on through the loop whose whole body is the `SET` at `pc`. A greedy loop takes all that it can, with one
   * frame for all the ways back. A lazy one stops where it has a choice.
   */
  const takeRun = (text: string, pc: number, from: number, isGreedy: boolean): number => {
    const length = textLength(text);
    const set = code[pc + 2];
    const exit = code[pc + 3];
    const needed = limit ? referredUnit(text, exit) : -1;
    let lowestExit = -1;
    let at = from;
    for (; at < length; at++) {
      const unit = unitAt(text, at);
      const isLow = unit < LAST_FIRST_SET_BIT;
      if (isLow ? !bitOf(masks, 4 * set, unit) : !contains(sets[set], symbolAt(text, at))) break;
      if (lowestExit >= 0 || (needed >= 0 && unit !== needed)) continue;
      if (!bitOf(firstSets, exit, isLow ? unit : LAST_FIRST_SET_BIT)) continue;
      if (!isGreedy) break;
      lowestExit = at;
    }
    stepsLeft -= (at - from) >> runDiscount;
    if (lowestExit >= 0) {
      push(OPERAND, lowestExit);
      push(exit + RUN, at);
    }
    return at;
  };

  /** The next position below `from` at which the `exit` of a run is worth trying, or else `lowest`. */
  const giveBack = (text: string, exit: number, from: number, lowest: number): number => {
    const truthTable = code[exit] === ASSERT ? code[exit + 3] : 0;
    const asserted = 4 * code[exit + 2];
    const needed = limit ? referredUnit(text, exit) : -1;
    let at = from - 1;
    for (let unit = unitAt(text, at); at > lowest; at--) {
      const behind = unitAt(text, at - 1);
      if (needed >= 0 ? unit === needed : bitOf(firstSets, exit, Math.min(unit, LAST_FIRST_SET_BIT))) {
        if (!truthTable || unit >= LAST_FIRST_SET_BIT || behind >= LAST_FIRST_SET_BIT) break;
        if ((truthTable >> (2 * bitOf(masks, asserted, behind) + bitOf(masks, asserted, unit))) & 1) break;
      }
      unit = behind;
    }
    stepsLeft -= (from - at) >> runDiscount;
    return at;
  };

  const bodyMemo = (length: number): BodyMemo =>
    (memo.notes().bodies ??= createBodyMemo(length, code.length >> 2));

  /** Corrects the notes on the path of a body that has matched. The path was last noted at `notedAt`. */
  const noteSuccess = (bodies: BodyMemo, base: number, end: number, notedAt: number): void => {
    const written = new Set<number>();
    let outcome: Outcome | undefined;
    for (let frame = top - 2; frame >= base; frame -= 2) {
      const what = stack[frame];
      const at = stack[frame + 1];
      if (what < 0) {
        if (!written.has(~what)) outcome = undefined;
        written.add(~what);
      } else if ((what & 3) === VISIT && Math.abs(at - notedAt) < OUTCOME_SPACING)
        bodies.succeeded(what >> 2, at);
      else if ((what & 3) === VISIT) {
        outcome ??= { end, writes: [...written].flatMap((slot) => [slot, slots[slot]]) };
        bodies.succeeded(what >> 2, at, outcome);
        notedAt = at;
      }
    }
  };

  /** Notes a place where paths join. Returns `null` if it is known to fail, and in a body, any known outcome. */
  const visit = (length: number, pc: number, at: number, nested: number): Outcome | null | undefined => {
    if (limit) {
      const cost = limit.costOfFailure(pc, at);
      noting = limit.lookups > 0;
      stepsLeft -= cost ?? 0;
      if (cost !== undefined) return null;
      push(OPERAND, stepsLeft);
    } else if (!nested) return memo.seen(pc >> 2, at) ? null : undefined;
    else {
      const known = bodyMemo(length).visit(pc >> 2, at);
      if (known !== undefined) return known;
    }
    push(pc + VISIT, at);
  };

  const pause = (): void => {
    noting = true;
    if (!limit) stepsLeft = -1;
    limit?.pause(stepsLeft);
    pauseAt = limit?.pauseAt ?? 0;
  };

  /** The end of the first match from here, or -1. `back` and `nested` are 0 or 1. */
  const run = (text: string, pc: number, at: number, back: number, nested: number): number => {
    const base = top;
    const length = textLength(text);
    let moved = false;
    read: for (;;) {
      if (--stepsLeft < pauseAt) pause();
      // This function is too large for an engine to inline all that it calls, so the common cases are written out.
      let symbol = at >= back && at - back < length ? unitAt(text, at - back) : -1;
      if (symbol >= FIRST_SURROGATE) symbol = symbolAt(text, at - back);
      const bit = symbol < 0 || symbol > LAST_FIRST_SET_BIT ? LAST_FIRST_SET_BIT : symbol;
      const word = bit >> 5;
      if (at === length) matcher.sawEnd = true;

      path: for (;;) {
        let op = code[pc];
        let end = at;
        const next = code[pc + 1];
        const a = code[pc + 2];
        const b = code[pc + 3];
        if (noting && arrivals[pc] > 1) {
          const known = visit(length, pc, at, nested);
          if (known === null) break;
          if (known) {
            const { writes } = known;
            for (let index = 0; index < writes.length; index += 2)
              write(writes[index], writes[index + 1], nested);
            end = known.end;
            op = MATCH;
          }
        }
        switch (op) {
          case SET:
            if (bit < LAST_FIRST_SET_BIT ? !((masks[4 * a + word] >> bit) & 1) : !contains(sets[a], symbol))
              break path;
            at += 1 - 2 * back;
            if (b && !back && !noting) {
              const isGreedy = code[next + 1] === pc;
              at = takeRun(text, pc, at, isGreedy);
              pc = isGreedy ? b : next;
            } else pc = next;
            continue read;
          case SPLIT:
            if (!((firstSets[next + word] >> bit) & 1)) {
              pc = a;
              continue;
            }
            if ((firstSets[a + word] >> bit) & 1) {
              // Nothing below a way that cannot fail is tried again, but a body's notes still need its path.
              if (b && !(noting && nested)) top = base;
              push(a + CHOICE, at);
            }
            break;
          case ASSERT:
            if (!((b >> (2 * inSet(a, symbolAt(text, at - 1 + back)) + inSet(a, symbol))) & 1)) break path;
            break;
          case SAVE:
            write(a, at, nested);
            break;
          case CLEAR:
            for (let slot = a; slot < b; slot++) write(slot, -1, nested);
            break;
          case SUB:
          case BACKREF:
            if (op === BACKREF) {
              end = matchAgain(text, slots[a], slots[a + 1], at, back, b);
              // To fold the case of a character can take as long as several steps.
              stepsLeft -=
                (end < 0 ? ~end : Math.abs(end - at)) >> (b & BACKREF_IGNORE_CASE ? 0 : runDiscount);
              if (at + slots[a + 1] - slots[a] > length) matcher.sawEnd = true;
              if (end < 0) break path;
            } else {
              end = run(text, a, at, b & SUB_BACKWARD, 1);
              if (end < 0 === !(b & SUB_NEGATE)) break path;
              if (!(b & SUB_ATOMIC)) break;
            }
            moved = end !== at;
            at = end;
            pc = next;
            continue read;
          case IF_MOVED:
            pc = moved ? next : a;
            continue;
          case CHECK:
            stepsLeft -= 8;
            if (!(ask as AskCheck)(a, text, back ? at : slots[b], back ? slots[b] : at)) break path;
            break;
          case MATCH:
            if (noting && nested && !limit) noteSuccess(bodyMemo(length), base, end, at);
            top = base;
            return end;
          default:
            break path;
        }
        pc = next;
      }

      for (;;) {
        if (top === base) return -1;
        at = stack[--top];
        pc = stack[--top];
        if (pc < 0) slots[~pc] = at;
        else if ((pc & 3) === CHOICE) break;
        else if ((pc & 3) === RUN) {
          const lowest = stack[top - 1];
          pc -= RUN;
          at = giveBack(text, pc, at, lowest);
          if (at > lowest) push(pc + RUN, at);
          else top -= 2;
          break;
        } else if ((pc & 3) === VISIT) limit?.noteFailure(pc - VISIT, at, (stack[top - 1] - stepsLeft) >>> 0);
      }
    }
  };

  const matcher: GeneralMatcher = {
    slots,
    sawEnd: false,
    find(text, from) {
      const length = textLength(text);
      stepsLeft = limit ? limit.begin(length, from) : memo.begin(text, from);
      pauseAt = limit?.pauseAt ?? 0;
      matcher.sawEnd = stepsLeft < 0 && !!memo.notes().sawEnd;
      noting = false;
      top = 0;

      let end = -1;
      let start = from;
      for (; start <= length; start++) {
        if (skip) start = skip(text, start, start === from);
        if (start < 0) break;
        const unit = start < length ? Math.min(unitAt(text, start), LAST_FIRST_SET_BIT) : LAST_FIRST_SET_BIT;
        if (bitOf(firstSets, entry, unit)) {
          for (let slot = 2; dirty && slot < slots.length; slot++) slots[slot] = -1;
          dirty = false;
          end = run(text, entry, start, 0, 0);
        }
        if (end >= 0 || sticky) break;
        if (noting && !limit) memo.notes().visits?.dropPageBefore(start);
      }

      if (stack.length > SMALL_STACK << 6) stack = new Int32Array(SMALL_STACK);
      slots[0] = start;
      if (limit) limit.finish(stepsLeft);
      else {
        if (noting) memo.notes().sawEnd = matcher.sawEnd;
        memo.finish(text, from, end, stepsLeft);
      }
      return end;
    },
  };
  return matcher;
};
