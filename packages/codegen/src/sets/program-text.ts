// The inverse of the runtime's `programOfText`.

import {
  ASSERT,
  branches,
  type Program,
  SET,
  TEXT_DIGIT,
  TEXT_INSTRUCTION,
  TEXT_LAST_DIGIT,
  TEXT_REPEAT,
  TO_DISTANCE,
  TO_FAIL,
  TO_FOLLOWING,
  TO_SAME,
} from "@regex-aot/runtime";

/** Gives the number by which a row names a set of symbols. */
export type NameOfSet = (set: ArrayLike<number>) => number;

/** The body of a counted repeat is seldom longer. */
const MAX_PERIOD = 12;
/** A shorter run is left to the compressor. */
const MIN_RUN = 8;

const numberText = (value: number): string => {
  let text = String.fromCharCode(TEXT_LAST_DIGIT + (value % 32));
  for (let high = value >>> 5; high; high >>>= 5) text = String.fromCharCode(TEXT_DIGIT + (high % 32)) + text;
  return text;
};

const spellingsOf = ({ code, sets }: Program, nameOf: NameOfSet): string[] => {
  const names = sets.map(nameOf);
  const spellings: string[] = [];
  let same = 0;
  for (let pc = code.length - 4; pc > 0; pc -= 4) {
    const targetOf = (target: number): number => {
      if (target === 0) return TO_FAIL;
      if (target === pc - 4) return TO_FOLLOWING;
      if (target === same) return TO_SAME;
      same = target;
      const distance = (pc - target) / 4;
      return TO_DISTANCE + (distance < 0 ? -2 * distance - 1 : 2 * distance);
    };
    const op = code[pc];
    const next = targetOf(code[pc + 1]);
    const operand = code[pc + 2];
    const a = op === SET || op === ASSERT ? names[operand] : branches(op) ? targetOf(operand) : operand;
    const b = op === SET ? targetOf(code[pc + 3]) : code[pc + 3];
    const char = op === SET && next === TO_FOLLOWING && b === TO_FAIL && a < 128 && String.fromCharCode(a);
    const standsForItself = char && char !== TEXT_INSTRUCTION && char !== TEXT_REPEAT;
    spellings.push(standsForItself ? char : TEXT_INSTRUCTION + [op, next, a, b].map(numberText).join(""));
  }
  return spellings;
};

export const programText = (program: Program, nameOf: NameOfSet): string => {
  const spellings = spellingsOf(program, nameOf);
  let text = "";
  for (let at = 0; at < spellings.length; ) {
    let best = { period: 0, run: MIN_RUN - 1 };
    for (let period = 1; period <= Math.min(at, MAX_PERIOD); period++) {
      let run = 0;
      while (spellings[at + run] === spellings[at + run - period]) run++;
      if (run > best.run) best = { period, run };
    }
    text += best.period ? TEXT_REPEAT + numberText(best.period) + numberText(best.run) : spellings[at];
    at += best.period ? best.run : 1;
  }
  return text;
};
