import { RegexLimitError } from "../errors.ts";
import { grow } from "../grow.ts";
import { type Matcher, WANT_GROUPS } from "../matcher.ts";
import type { Skip } from "../prefilter/skip.ts";
import {
  ASSERT,
  BACKREF,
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
import { firstSetsOf, LAST_FIRST_SET_BIT } from "./first-sets.ts";
import { createMemo, PAGE_BITS, PAGE_SIZE } from "./memo.ts";

export interface GeneralMatcher extends Matcher {
  /** Whether the last search looked at the end of the text, so that more text could change its result. */
  sawEnd: boolean;
}

/** Asks the predicate with this number about the text that its piece matched. */
export type AskCheck = (index: number, text: string, start: number, end: number) => unknown;

/** A memo cannot serve where captures or predicates decide. Those programs throw after this many steps. */
const STEP_LIMIT = 2e7;
const STEP_LIMIT_PER_CHARACTER = 256;
const stepLimit = (length: number): number => STEP_LIMIT + STEP_LIMIT_PER_CHARACTER * length;
const SMALL_STACK = 256;

/**
 * Backtracks over any program with an explicit stack. With the memo, it visits no instruction twice at one
 * position, within a search or over all the searches of an iteration.
 *
 * A frame of the stack is two integers: an instruction and a position to try; an instruction plus 1 and a
 * position, for an entry of the memo on the current path; or `~slot` and the value to put back.
 */
export const generalMatcher = (
  program: Program,
  sticky: boolean,
  skip?: Skip,
  ask?: AskCheck,
): GeneralMatcher => {
  const { code, sets } = program;
  const [entry] = program.starts;
  const firstSets = firstSetsOf(program);
  const slots = new Int32Array(program.slotCount).fill(-1);
  const arrivals = new Int32Array(code.length);
  let limited = false;
  arrivals[entry]++;
  for (let pc = 0; pc < code.length; pc += 4) {
    const op = code[pc];
    arrivals[code[pc + 1]]++;
    if (op === SPLIT || op === SUB || op === IF_MOVED) arrivals[code[pc + 2]]++;
    limited ||= op === BACKREF || op === CHECK;
  }

  let stack = new Int32Array(SMALL_STACK);
  let top = 0;
  let dirty = false;
  let stepsLeft = 0;
  /** Whether the allowance of steps is spent, and the memo in use. */
  let noting = false;
  const memo = createMemo(sticky, limited ? stepLimit : undefined);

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

  /** The body of a `SUB` notes, for each position, its end plus 1, or -1 for none. */
  const endsTable = (pc: number, at: number): Int32Array => {
    const page = 2 * (at >> PAGE_BITS) + 1;
    memo.pages[page] ??= [];
    memo.pages[page][pc >> 2] ??= new Int32Array(PAGE_SIZE);
    return memo.pages[page][pc >> 2];
  };

  /** `back` and `nested` are 0 or 1. A `replay` takes no short cut to a known end, so it sets every group. */
  const run = (
    text: string,
    pc: number,
    at: number,
    back: number,
    nested: number,
    replay?: boolean,
  ): number => {
    const base = top;
    const length = textLength(text);
    let moved = false;
    read: for (;;) {
      if (--stepsLeft < 0) {
        if (limited) {
          // The next search gets a new allowance, wherever it starts.
          memo.finish(text, length, -1, 0);
          throw new RegexLimitError(
            "The match passed the step limit for backreferences and checks",
            "complexity",
          );
        }
        stepsLeft = -1;
        noting = true;
      }
      const symbol = symbolAt(text, at - back);
      const bit = symbol < 0 || symbol > LAST_FIRST_SET_BIT ? LAST_FIRST_SET_BIT : symbol;
      const word = bit >> 5;
      if (at === length) matcher.sawEnd = true;

      path: for (;;) {
        let op = code[pc];
        const next = code[pc + 1];
        const a = code[pc + 2];
        const b = code[pc + 3];
        if (noting && arrivals[pc] > 1) {
          if (nested) {
            const table = endsTable(pc, at);
            const known = table[at % PAGE_SIZE];
            if (known < 0) break;
            if (known && !replay) {
              at = known - 1;
              op = MATCH;
            } else {
              table[at % PAGE_SIZE] = -1;
              push(pc + 1, at);
            }
          } else if (memo.seen(pc >> 2, at)) break;
        }
        switch (op) {
          case SET:
            if (
              !((firstSets[pc + word] >> bit) & 1) ||
              (bit === LAST_FIRST_SET_BIT && !contains(sets[a], symbol))
            )
              break path;
            at += 1 - 2 * back;
            if (b && !back && !noting) {
              // Run through a loop for as long as there is no choice to make.
              for (stepsLeft += at; at < length; at++) {
                const unit = unitAt(text, at);
                if (
                  unit >= LAST_FIRST_SET_BIT ||
                  !(((firstSets[pc + (unit >> 5)] & ~firstSets[b + (unit >> 5)]) >> unit) & 1)
                )
                  break;
              }
              stepsLeft -= at;
            }
            pc = next;
            continue read;
          case SPLIT:
            if (!((firstSets[next + word] >> bit) & 1)) {
              pc = a;
              continue;
            }
            if ((firstSets[a + word] >> bit) & 1) {
              if (b && !(noting && nested)) top = base;
              push(a, at);
            }
            break;
          case ASSERT:
            if (
              !(
                (b >> (2 * +contains(sets[a], symbolAt(text, at - 1 + back)) + +contains(sets[a], symbol))) &
                1
              )
            )
              break path;
            break;
          case SAVE:
            write(a, at, nested);
            break;
          case CLEAR:
            for (let slot = a; slot < b; slot++) write(slot, -1, nested);
            break;
          case SUB:
          case BACKREF: {
            let end: number;
            if (op === BACKREF) {
              end = matchAgain(text, slots[a], slots[a + 1], at, back, b);
              stepsLeft -= end < 0 ? ~end : Math.abs(end - at);
              if (at + slots[a + 1] - slots[a] > length) matcher.sawEnd = true;
              if (end < 0) break path;
            } else {
              end = run(text, a, at, b & SUB_BACKWARD, 1);
              if (end < 0 === !(b & SUB_NEGATE)) break path;
              if (noting && b >> 3) {
                // The memo may have cut the body short, so leave a note to replay it for its groups.
                slots[b >> 3] = ~pc;
                slots[(b >> 3) + 1] = at;
              }
              if (!(b & SUB_ATOMIC)) break;
            }
            moved = end !== at;
            at = end;
            pc = next;
            continue read;
          }
          case IF_MOVED:
            pc = moved ? next : a;
            continue;
          case CHECK:
            stepsLeft -= 8;
            if (!(ask as AskCheck)(a, text, back ? at : slots[b], back ? slots[b] : at)) break path;
            break;
          case MATCH:
            for (; noting && nested && top > base; top -= 2) {
              const what = stack[top - 2];
              const where = stack[top - 1];
              if (what > 0 && what & 1) endsTable(what - 1, where)[where % PAGE_SIZE] = at + 1;
            }
            top = base;
            return at;
          default:
            break path;
        }
        pc = next;
      }

      do {
        if (top === base) return -1;
        at = stack[--top];
        pc = stack[--top];
        if (pc < 0) slots[~pc] = at;
      } while (pc < 0 || pc & 1);
    }
  };

  const matcher: GeneralMatcher = {
    slots,
    sawEnd: false,
    find(text, from, want) {
      const length = textLength(text);
      stepsLeft = memo.begin(text, from);
      if (!memo.pages.length) matcher.sawEnd = false;
      noting = false;
      top = 0;

      let end = -1;
      let start = from;
      for (; start <= length; start++) {
        if (skip) start = skip(text, start, start === from);
        if (start < 0) break;
        const unit = start < length ? Math.min(unitAt(text, start), LAST_FIRST_SET_BIT) : LAST_FIRST_SET_BIT;
        if ((firstSets[entry + (unit >> 5)] >> unit) & 1) {
          for (let slot = 2; dirty && slot < slots.length; slot++) slots[slot] = -1;
          dirty = false;
          end = run(text, entry, start, 0, 0);
        }
        if (noting && start >= PAGE_SIZE) memo.pages[2 * (start >> PAGE_BITS) - 2] = undefined;
        if (end >= 0 || sticky) break;
      }

      for (let slot = 2; noting && end >= 0 && want === WANT_GROUPS && slot < slots.length; slot += 2) {
        while (slots[slot] < -1) {
          const pc = ~slots[slot];
          slots[slot] = -1;
          run(text, code[pc + 2], slots[slot + 1], code[pc + 3] & SUB_BACKWARD, 1, true);
        }
      }
      if (stack.length > SMALL_STACK << 6) stack = new Int32Array(SMALL_STACK);
      slots[0] = start;
      return memo.finish(text, from, end, stepsLeft);
    },
  };
  return matcher;
};
