// POSIX prefers the way of matching in which each subexpression, from the outside in and from left to
// right, ends as late as it can. So the outcome of going on from an instruction at a position is the list of
// the ends of the subexpressions that are open there, and a split takes the branch with the greater list.

import { type Matcher, WANT_GROUPS, WANT_SPAN } from "../matcher.ts";
import { chosenStepLimit, stepLimitError } from "../program/step-rule.ts";
import { foldKey } from "../text/case-fold.ts";
import { contains } from "../text/ranges.ts";
import { pointAt } from "../text/read.ts";
import {
  POSIX_BACKREF,
  POSIX_CLOSE,
  POSIX_JUMP,
  POSIX_LOOK,
  POSIX_SAVE,
  POSIX_SET,
  POSIX_SPLIT,
} from "./posix-program.ts";
import { posixReach } from "./posix-reach.ts";

const UNSAVED = -2;
const STEP_LIMIT = 2e7;
const STEP_LIMIT_PER_CHARACTER = 1000;

/** The slots that the rest of the match sets, then the ends of the open subexpressions. Undefined: failure. */
type Outcome = number[] | undefined;

/**
 * Matches by POSIX's rules. `spans` finds the leftmost-longest span, and the groups then take linear time.
 * Without it, as for a backreference, every way of matching is tried, under a step limit.
 */
export const posixMatcher = (program: ArrayLike<number>, spans?: Matcher): Matcher => {
  const records: number[][] = [];
  for (let at = 0; at < program.length; at += program[at] + 1) {
    records.push([].slice.call(program, at + 1, at + 1 + program[at]));
  }
  const [slotCount, sticky, unicode, notEmpty, setCount] = records[0];
  const code = records.splice(setCount + 1);
  const slots = new Int32Array(slotCount);

  const charAt = (text: string, at: number, isCodePoint: number): number =>
    isCodePoint ? pointAt(text, at) : text.charCodeAt(at);

  /** The position after an instruction that is not a jump, or -1 if it fails. */
  const advance = (instruction: number[], text: string, at: number): number => {
    const operation = instruction[0];
    const a = instruction[1];
    const b = instruction[2];
    const c = instruction[3];
    if (operation > POSIX_BACKREF) return at;
    let char = charAt(text, at, b);
    if (operation === POSIX_SET) return contains(records[a], char) ? at + (char > 0xffff ? 2 : 1) : -1;
    if (operation === POSIX_LOOK) {
      const before = charAt(text, at - (charAt(text, at - 2, b) > 0xffff ? 2 : 1), b);
      return (c >> (2 * +contains(records[a], before) + +contains(records[a], char))) & 1 ? at : -1;
    }
    if (slots[a] < 0 || at + slots[a + 1] - slots[a] > text.length) return -1;
    for (let index = slots[a]; index < slots[a + 1]; steps--) {
      const expected = charAt(text, index, b);
      char = charAt(text, at, b);
      if (char !== expected && !(c && char >= 0 && foldKey(char, !!b) === foldKey(expected, !!b))) return -1;
      index += char > 0xffff ? 2 : 1;
      at += char > 0xffff ? 2 : 1;
    }
    return at;
  };

  /** The outcome of a save or a close at `at`, given that of the next. A slot keeps what is saved in it last. */
  const prepend = (instruction: number[], at: number, outcome: Outcome): Outcome => {
    const index = instruction[1];
    if (outcome && (instruction[0] === POSIX_CLOSE ? outcome[index] !== at : outcome[index] === UNSAVED)) {
      outcome = outcome.slice();
      outcome[index] = instruction[2] ? -1 : at;
    }
    return outcome;
  };

  const better = (first: Outcome, second: Outcome, last: number): Outcome => {
    if (!first || !second) return first ?? second;
    let index = slotCount;
    while (index < last && first[index] === second[index]) index++;
    return first[index] < second[index] ? second : first;
  };

  const unsaved = [...slots].map(() => UNSAVED);
  const accept = (at: number): Outcome => [...unsaved, at];

  const reach = posixReach(code, records);
  const everywhere = [...code.keys()].reverse();
  const rows = [0, 1, 2].map(() => Array<Outcome>(code.length + 1).fill(undefined));

  /** Works backwards over a span, keeping the outcomes of the instructions at the next two positions. */
  const resolve = (text: string, start: number, end: number): Outcome => {
    const reachable = reach(text.slice(start, end));
    for (let at = end; at >= start; at--) {
      const row = rows[at % 3];
      const pcs = reachable[at - start] ?? everywhere;
      for (const pc of pcs) row[pc] = undefined;
      row[code.length] = at === end ? accept(at) : undefined;
      // The second pass adds the ways that go round a loop. No best way does so twice at one position.
      for (let pass = 2; pass--; ) {
        for (const pc of pcs) {
          const instruction = code[pc];
          const operation = instruction[0];
          if (operation === POSIX_SPLIT) {
            row[pc] = better(row[pc + instruction[1]], row[pc + instruction[2]], instruction[3]);
          } else if (operation === POSIX_JUMP) row[pc] = row[pc + instruction[1]];
          else if (operation > POSIX_JUMP) row[pc] = prepend(instruction, at, row[pc + 1]);
          else if (pass || operation !== POSIX_SET) {
            const after = advance(instruction, text, at);
            if (after >= 0 && after <= end) row[pc] = rows[after % 3][pc + 1];
          }
        }
      }
    }
    return rows[start % 3][0];
  };

  let steps = 0;
  let lastLength = -1;
  let lastFrom = 0;
  /** Tries every way from `at`, depth first. `slots` holds the groups of the way that is being tried. */
  const explore = (text: string, at: number): Outcome => {
    /** Four entries for each instruction that has work left: pc, position, `looped` or old slot, and state. */
    const stack: (number | Outcome)[] = [];
    let pc = 0;
    /** Where a loop last went round. Only one empty iteration may follow, for a backreference's sake. */
    let looped = -1;
    for (;;) {
      while (at >= 0 && pc < code.length) {
        const instruction = code[pc];
        const operation = instruction[0];
        const a = instruction[1];
        if (--steps < 0) throw stepLimitError();
        if (operation === POSIX_SPLIT || operation === POSIX_CLOSE) stack.push(pc, at, looped, 0);
        if (operation === POSIX_SAVE) {
          stack.push(pc, at, slots[a], 0);
          slots[a] = instruction[2] ? -1 : at;
        }
        if (operation === POSIX_SPLIT || operation === POSIX_JUMP) pc += a;
        else at = advance(code[pc++], text, at);
      }
      let outcome = at < 0 ? undefined : accept(at);
      for (;;) {
        if (!stack.length) return outcome;
        const state = stack.pop() as Outcome | 0;
        looped = stack.pop() as number;
        at = stack.pop() as number;
        pc = stack.pop() as number;
        const instruction = code[pc];
        const operation = instruction[0];
        const b = instruction[2];
        if (operation === POSIX_SAVE) slots[instruction[1]] = looped;
        if (operation !== POSIX_SPLIT) outcome = prepend(instruction, at, outcome);
        else if (state !== 0) outcome = better(state, outcome, instruction[3]);
        else if (b > 0 || looped !== at) {
          stack.push(pc, at, looped, outcome);
          if (b <= 0) looped = at;
          pc += b;
          break;
        }
      }
    }
  };

  return {
    slots,
    find(text, from, want) {
      let outcome: Outcome;
      if (spans) {
        const end = spans.find(text, from, want && WANT_SPAN);
        slots[0] = from = spans.slots[0];
        if (end < 0 || want < WANT_GROUPS || slotCount < 3) return end;
        outcome = resolve(text, from, end);
      } else {
        // The searches of one iteration share one allowance of steps.
        if (steps < 0 || text.length !== lastLength || from <= lastFrom) {
          steps = chosenStepLimit() ?? STEP_LIMIT + STEP_LIMIT_PER_CHARACTER * text.length;
        }
        lastLength = text.length;
        lastFrom = from;
        slots.fill(-1);
        for (;;) {
          outcome = explore(text, from);
          if (outcome && (!notEmpty || outcome[slotCount] > from)) break;
          from += charAt(text, from, unicode) > 0xffff ? 2 : 1;
          if (sticky || from > text.length) return -1;
        }
      }
      for (let slot = slotCount; slot--; ) slots[slot] = (outcome as number[])[slot];
      slots[0] = from;
      return (outcome as number[])[slotCount];
    },
  };
};
