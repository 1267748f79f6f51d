import { type CharSet, intersect, membersOf, sizeOf, subtract, UNIT_END } from "@regex-aot/syntax";
import { pack } from "./pack.ts";
import { TEXT_LENGTH, textIndexOf } from "./read.ts";
import type { Scope } from "./scope.ts";
import { quote } from "./text.ts";

const ASCII_END = 128;
/** More boundaries than this take more comparisons than a lookup is worth. */
const MAX_COMPARED = 4;
const MAX_COMPARED_ABOVE_ASCII = 6;
/** A set with this many boundaries gets a table for all code units. */
const MIN_FOR_FULL_TABLE = 40;
const MAX_LISTED = 24;
/** Stands for the character while a test is put together. */
const CHAR = "@";

/** An expression for the boundaries of a set. */
export const setCode = (set: CharSet, scope: Scope): string =>
  set.length > MAX_LISTED ? scope.constant("set", scope.call("unpack", pack(set))) : `[${set.join(", ")}]`;

const OPPOSITES: Record<string, string> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  ">=": "<",
  "&&": "||",
  "||": "&&",
};

const negation = (test: string): string => {
  if (test === "true" || test === "false") return `${test === "false"}`;
  if (test.includes("?") || (test.includes("||") && test.includes("&&"))) return `!(${test})`;
  return test.replace(/(?<= )(?:===|!==|<|>=|&&|\|\|)(?= )/g, (operator) => OPPOSITES[operator]);
};

/** Roughly the operations that testing each range takes. One unit, or a range that is open at one end, takes one. */
const weightOf = (set: CharSet, low: number, high: number): number =>
  set.reduce((weight, from, index) => {
    const to = set[index + 1];
    return index & 1 ? weight : weight + (to - from === 1 ? 1 : from === low || to === high ? 1.1 : 1.5);
  }, 0);

/** For a character from `low` up to `high`. */
const comparisons = (set: CharSet, low: number, high: number): string => {
  if (!set.length) return "false";
  const outside = subtract([low, high], set);
  if (!outside.length) return "true";
  if (weightOf(outside, low, high) < weightOf(set, low, high))
    return negation(comparisons(outside, low, high));
  // Two ranges that differ in one bit, as the cases of a letter do, take one comparison.
  const bit = set[0] ^ set[2];
  const size = set[1] - set[0];
  if (set.length === 4 && size === set[3] - set[2] && !(bit & (bit - 1)) && ((set[1] - 1) ^ set[0]) < bit) {
    return size > 1 ? `(${CHAR} | ${bit}) - ${set[2]} >>> 0 < ${size}` : `(${CHAR} | ${bit}) === ${set[2]}`;
  }
  const ranges: string[] = [];
  for (let index = 0; index < set.length; index += 2) {
    const [from, to] = [set[index], set[index + 1]];
    if (to - from === 1) ranges.push(`${CHAR} === ${from}`);
    else if (from === low) ranges.push(`${CHAR} < ${to}`);
    else if (to === high) ranges.push(`${CHAR} >= ${from}`);
    else ranges.push(`${CHAR} - ${from} >>> 0 < ${to - from}`);
  }
  return ranges.join(" || ");
};

const condition = (set: CharSet, end: number, scope: Scope): string => {
  const outside = subtract([0, end], set);
  if (Math.min(set.length, outside.length) <= MAX_COMPARED) return comparisons(set, 0, end);
  const size = set.length >= MIN_FOR_FULL_TABLE && set[set.length - 1] > ASCII_END ? UNIT_END : ASCII_END;
  const above = intersect(set, [size, end]);
  const isSimpleAbove = above.length <= MAX_COMPARED_ABOVE_ASCII;
  const listed = isSimpleAbove ? intersect(set, [0, size]) : set;
  const code = setCode(listed, scope);
  const bounds = isSimpleAbove || listed.length > MAX_LISTED ? code : scope.constant("set", code);
  const inTable = `${scope.constant("table", scope.call("setTable", bounds, size))}[${CHAR}] === 1`;
  if (size >= end) return inTable;
  if (!above.length) return `${CHAR} < ${size} && ${inTable}`;
  const inRest = isSimpleAbove ? comparisons(above, size, end) : scope.call("contains", bounds, CHAR);
  return inRest === "true"
    ? `${CHAR} >= ${size} || ${inTable}`
    : `${CHAR} < ${size} ? ${inTable} : ${inRest}`;
};

export interface TestOptions {
  /** One above the highest value that the character can have. */
  end: number;
  negate?: boolean;
  /** A variable in which to leave the character, even if the test reads it only once. */
  keepIn?: string;
}

/**
 * A boolean expression, safe beside `&&`, for whether the value of `read` is in the set. Unless `read` is a
 * name, it may be left in the variable `c`.
 */
export const setTest = (set: CharSet, read: string, scope: Scope, options: TestOptions): string => {
  const test = condition(intersect(set, [0, options.end]), options.end, scope);
  const signed = options.negate ? negation(test) : test;
  const isLoose = !signed.startsWith("!(") && (signed.includes("||") || signed.includes("?"));
  const [head, ...tail] = (isLoose ? `(${signed})` : signed).split(CHAR);
  const { keepIn } = options;
  if (!tail.length) return keepIn ? `(${keepIn} = ${read}, ${head})` : head;
  if (/^\w+$/.test(read) || (tail.length === 1 && !keepIn)) return [head, ...tail].join(read);
  return `${head}(${keepIn ?? "c"} = ${read})${tail.join(keepIn ?? "c")}`;
};

/** An expression for a few units as the runtime's `firstOf` takes them. */
export const unitsCode = (units: CharSet, scope: Scope): string =>
  scope.constant(
    "stops",
    `[${membersOf(units)
      .map((unit) => quote(String.fromCharCode(unit)))
      .join(", ")}]`,
  );

/** An expression for the first index from `from` on that holds one of a few units, or else the length of `text`. It may use `c`. */
export const firstOfCode = (units: CharSet, from: string, scope: Scope): string =>
  sizeOf(units) === 1
    ? `((c = ${textIndexOf(quote(String.fromCharCode(units[0])), from)}) < 0 ? ${TEXT_LENGTH} : c)`
    : scope.call("firstOf", "text", from, unitsCode(units, scope));
