// The text in which a compiled set keeps a program. A list has thousands, so the form is made for a compressor: a string
// of the pattern reads as it does in the source, and a piece such as `(\d+)` is spelled alike wherever it stands.
//
// The instructions are written from the last to the first, which is the order in which they run.

import { ASSERT, IF_MOVED, type Program, SET, SPLIT, SUB } from "../program/program.ts";
import { unitAt } from "../text/read.ts";

/** Stands before an opcode, a target, and the operands `a` and `b`. Any other character is a `SET` of just itself. */
export const TEXT_INSTRUCTION = "~";
/** Stands before a period and a count: that many more instructions are spelled as those one period earlier. */
export const TEXT_REPEAT = "^";

/** Numbers are in base 32, the last digit from another range of characters. */
export const TEXT_DIGIT = 95;
export const TEXT_LAST_DIGIT = 48;

// A target is one of these, or counts on from `TO_DISTANCE` with a zigzag-coded distance in instructions.
export const TO_FOLLOWING = 0;
export const TO_FAIL = 1;
/** The target that was last given by its distance. */
export const TO_SAME = 2;
export const TO_DISTANCE = 3;

/** A set is named by its one ASCII character, or by a number that counts from here into a table. */
export const FIRST_SHARED_SET = 128;

/** The opcodes whose operand `a` is a target. */
export const branches = (op: number): boolean => op === SPLIT || op === SUB || op === IF_MOVED;

const spellingsIn = (text: string): number[][] => {
  const spellings: number[][] = [];
  let at = 0;
  const readNumber = (): number => {
    let high = 0;
    let char = unitAt(text, at++);
    for (; char >= TEXT_DIGIT; char = unitAt(text, at++)) high = (high + char - TEXT_DIGIT) * 32;
    return high + char - TEXT_LAST_DIGIT;
  };
  while (at < text.length) {
    const char = text[at++];
    if (char === TEXT_INSTRUCTION) spellings.push([readNumber(), readNumber(), readNumber(), readNumber()]);
    else if (char !== TEXT_REPEAT) spellings.push([SET, TO_FOLLOWING, unitAt(char, 0), TO_FAIL]);
    else {
      const period = readNumber();
      for (let count = readNumber(); count--; ) spellings.push(spellings[spellings.length - period]);
    }
  }
  return spellings;
};

/** `setOf` gives the set that a number names. The entry is `skipped` instructions from the start of the text. */
export const programOfText = (
  text: string,
  skipped: number,
  slotCount: number,
  setOf: (name: number) => ArrayLike<number>,
): Program => {
  const spellings = spellingsIn(text);
  const code = new Int32Array(4 * (spellings.length + 1));
  const setNumbers = new Map<number, number>();
  let same = 0;
  spellings.forEach(([op, next, a, b], index) => {
    const pc = 4 * (spellings.length - index);
    const targetOf = (target: number): number => {
      const zigzag = target - TO_DISTANCE;
      if (zigzag >= 0) same = pc - 4 * ((zigzag >>> 1) ^ -(zigzag & 1));
      return target === TO_FOLLOWING ? pc - 4 : target === TO_FAIL ? 0 : same;
    };
    const hasSet = op === SET || op === ASSERT;
    if (hasSet && !setNumbers.has(a)) setNumbers.set(a, setNumbers.size);
    code[pc] = op;
    code[pc + 1] = targetOf(next);
    code[pc + 2] = hasSet ? (setNumbers.get(a) as number) : branches(op) ? targetOf(a) : a;
    code[pc + 3] = op === SET ? targetOf(b) : b;
  });
  return {
    code,
    sets: [...setNumbers.keys()].map(setOf),
    starts: [4 * (spellings.length - skipped)],
    slotCount,
  };
};
