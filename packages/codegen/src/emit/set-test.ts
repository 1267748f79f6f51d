// Whether a character is in a set: by a few comparisons where those serve, and otherwise by a table.
import { NO_UNIT, setSource } from "@regex-aot/automata";
import { type CharSet, CODE_POINT_END, intersect, subtract, UNIT_END } from "@regex-aot/syntax";
import {
  anyOf,
  type Condition,
  compare,
  depending,
  isTest,
  not,
  type Operator,
  truthy,
} from "./conditions.ts";
import type { Locals } from "./locals.ts";
import { pack } from "./pack.ts";
import type { Scope } from "./scope.ts";
import { characterNote, noted } from "./text.ts";

const ASCII_END = 128;
/** More boundaries than this take more comparisons than a lookup is worth. */
const MAX_COMPARED = 4;
const MAX_COMPARED_ABOVE_ASCII = 6;
/** A set with this many boundaries gets a table for all code units. */
const MIN_FOR_FULL_TABLE = 40;
const MAX_LISTED = 24;

/** One above the highest value of each kind of character. */
const ENDS = { unit: NO_UNIT, "unit or end": NO_UNIT + 1, point: CODE_POINT_END };
export type CharacterKind = keyof typeof ENDS;

/** A test, given expressions for the character: where it is used first, and where it is used again. */
type SetTest = (first: string, again: string) => Condition;

/** An expression for the boundaries of a set. */
export const setCode = (set: CharSet, scope: Scope): string =>
  set.length > MAX_LISTED ? scope.constant("set", scope.call("unpack", pack(set))) : `[${set.join(", ")}]`;

const classNote = (set: CharSet): string =>
  setSource(set, set[set.length - 1] > UNIT_END ? CODE_POINT_END : UNIT_END);

const rangesOf = (set: CharSet): [from: number, to: number][] =>
  Array.from({ length: set.length / 2 }, (_, index) => [set[2 * index], set[2 * index + 1]]);

/** Roughly the operations that testing each range takes. One unit, or a range that is open at one end, takes one. */
const weightOf = (set: CharSet, low: number, high: number): number =>
  rangesOf(set).reduce(
    (weight, [from, to]) => weight + (to - from === 1 ? 1 : from === low || to === high ? 1.1 : 1.5),
    0,
  );

/** If the set is two ranges that differ in one bit, as the cases of a letter do, that bit. */
const caseBitOf = (set: CharSet): number | undefined => {
  if (set.length !== 4) return undefined;
  const [from, to, otherFrom, otherTo] = set;
  const bit = from ^ otherFrom;
  const isOneBit = (bit & (bit - 1)) === 0;
  return isOneBit && to - from === otherTo - otherFrom && ((to - 1) ^ from) < bit ? bit : undefined;
};

/** An unsigned comparison tests both ends of a range at once. */
const inRange = (char: string, from: number, to: number, note: string): Condition =>
  compare(`${char} - ${from} >>> 0`, "<", to - from, note);

/** For a character of this kind that is `low` or more. */
const comparisons = (set: CharSet, low: number, kind: CharacterKind, locals: Locals): SetTest => {
  const high = ENDS[kind];
  const outside = subtract([low, high], set);
  if (!set.length) return () => false;
  if (!outside.length) return () => true;
  if (weightOf(outside, low, high) < weightOf(set, low, high)) {
    const isOutside = comparisons(outside, low, kind, locals);
    return (first, again) => not(isOutside(first, again));
  }

  const bit = caseBitOf(set);
  if (bit) {
    const [, , from, to] = set;
    return (char) =>
      to - from > 1
        ? inRange(`(${char} | ${bit})`, from, to, classNote(set))
        : compare(`(${char} | ${bit})`, "===", from, classNote(set));
  }

  const against = (char: string, operator: Operator, value: number): Condition =>
    kind === "unit or end" && value === NO_UNIT
      ? compare(char, operator, locals.endOfText())
      : compare(char, operator, value, characterNote(value));
  const rangeTest = (char: string, from: number, to: number): Condition => {
    if (to - from === 1) return against(char, "===", from);
    if (from === low) return against(char, "<", to);
    if (to === high) return against(char, ">=", from);
    return inRange(char, from, to, classNote([from, to]));
  };
  return (first, again) =>
    anyOf(...rangesOf(set).map(([from, to], index) => rangeTest(index ? again : first, from, to)));
};

/** A table for ASCII, or for all code units. Above it come comparisons, or a binary search. */
const lookUp = (set: CharSet, kind: CharacterKind, locals: Locals): SetTest => {
  const { scope } = locals;
  const size = set.length >= MIN_FOR_FULL_TABLE && set[set.length - 1] > ASCII_END ? UNIT_END : ASCII_END;
  const above = intersect(set, [size, ENDS[kind]]);
  const isSimpleAbove = above.length <= MAX_COMPARED_ABOVE_ASCII;
  const listed = isSimpleAbove ? intersect(set, [0, size]) : set;
  const code = setCode(listed, scope);
  const bounds = isSimpleAbove || listed.length > MAX_LISTED ? code : scope.constant("set", code);
  const note = setSource(listed, size);
  const table = scope.constant("table", scope.call("setTable", noted(bounds, note), size));
  const inTable = (char: string): Condition => compare(`${table}[${char}]`, "===", 1, note);
  if (size >= ENDS[kind]) return inTable;
  const inRest: SetTest = isSimpleAbove
    ? comparisons(above, size, kind, locals)
    : (char) => truthy(scope.call("contains", bounds, char));
  return (first, again) => depending(compare(first, "<", size), inTable(again), inRest(again, again));
};

const setTest = (whole: CharSet, kind: CharacterKind, locals: Locals): SetTest => {
  const all = [0, ENDS[kind]];
  const set = intersect(whole, all);
  const isSimple = Math.min(set.length, subtract(all, set).length) <= MAX_COMPARED;
  // A table for ASCII would be empty.
  const isSimpleAboveAscii = set[0] >= ASCII_END && set.length <= MAX_COMPARED_ABOVE_ASCII;
  return isSimple || isSimpleAboveAscii ? comparisons(set, 0, kind, locals) : lookUp(set, kind, locals);
};

/** Whether the character in a variable is in the set. */
export const variableIsIn = (name: string, set: CharSet, kind: CharacterKind, locals: Locals): Condition =>
  setTest(set, kind, locals)(name, name);

/** Whether the code unit that `read` gives is in the set. If the test uses it twice, it goes through the variable `c`. */
export const unitIsIn = (read: string, set: CharSet, locals: Locals): Condition => {
  const test = setTest(set, "unit", locals);
  const direct = test(read, read);
  return typeof direct === "boolean" || isTest(direct) ? direct : test(`(${locals.use("c")} = ${read})`, "c");
};

/** Whether the character that `read` gives is in the set. It is left in the variable `name`, whatever the answer. */
export const keptIsIn = (
  name: string,
  read: string,
  set: CharSet,
  kind: CharacterKind,
  locals: Locals,
): Condition => {
  const effect = `${locals.use(name)} = ${read}`;
  const condition = setTest(set, kind, locals)(`(${effect})`, name);
  return typeof condition === "boolean" ? { kind: "after", effect, answer: condition } : condition;
};
