import type { Program } from "./program.ts";

/** Stands before a period and a count: that many more values follow the trend of the last two periods. */
export const PACKED_REPEAT = 33;
export const PACKED_DIGIT = 48;
export const PACKED_LAST_DIGIT = 95;

/**
 * Reads a list of integers from a string. Numbers are written in base 32, the last digit from another range
 * of characters. The first is a stride; each other one is the zigzag-coded difference from the value one
 * stride back.
 */
export const unpack = (packed: string): Int32Array => {
  const values: number[] = [];
  let at = 0;
  const readNumber = (): number => {
    let high = 0;
    let char = packed.charCodeAt(at++);
    for (; char < PACKED_LAST_DIGIT; char = packed.charCodeAt(at++)) high = (high + char - PACKED_DIGIT) * 32;
    return high + char - PACKED_LAST_DIGIT;
  };
  const back = (distance: number): number => values[values.length - distance] ?? 0;

  const stride = readNumber();
  while (at < packed.length) {
    if (packed.charCodeAt(at) === PACKED_REPEAT) {
      at++;
      const period = readNumber();
      const count = readNumber();
      for (let index = 0; index < count; index++) values.push(2 * back(period) - back(2 * period));
    } else {
      const zigzag = readNumber();
      values.push(back(stride) + ((zigzag >>> 1) ^ -(zigzag & 1)));
    }
  }
  return new Int32Array(values);
};

export const unpackProgram = (
  code: string,
  sets: string[],
  starts: number[],
  slotCount: number,
): Program => ({
  code: unpack(code),
  sets: sets.map(unpack),
  starts,
  slotCount,
});
