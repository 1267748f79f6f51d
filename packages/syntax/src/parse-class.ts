import { caseMates } from "./case-closure.ts";
import { ANY_UNIT, type CharSet, CODE_POINT_END, intersect, subtract, union, unionAll } from "./char-set.ts";
import { propertyStrings } from "./emoji.ts";
import { checkDepth, checkLimit, MAX_BOUNDARIES } from "./errors.ts";
import { IGNORE_CASE, UNICODE, UNICODE_SETS } from "./flags.ts";
import { readCharacter, WORD } from "./parse-escape.ts";
import { propertySet } from "./properties.ts";
import { eat, MARK_CLASS_ESCAPE, MARK_FRAGILE, mark, peek, type Reader } from "./reader.ts";

const DIGIT: CharSet = [48, 58];
// biome-ignore format: one range after another
export const SPACE: CharSet = [9, 14, 32, 33, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00];

/**
 * What a class holds, closed over case under flag `i`. `strings` is there if the syntax allows the class
 * any, even if none is left. Each is its folded code points, joined by commas so that it can be compared.
 */
export type ClassValue = [set: CharSet, strings?: string[]];

const spend = (reader: Reader, boundaries: number): void => {
  reader.boundaries += boundaries;
  checkLimit(reader.boundaries, MAX_BOUNDARIES, "range ends in its classes");
};

/** `set`, and under flag `i` every character that is taken for one of its members. */
export const folded = (reader: Reader, set: CharSet): CharSet => {
  if (!(reader.mode & IGNORE_CASE)) return set;
  const mates = caseMates(set, (reader.mode & UNICODE) > 0);
  spend(reader, 2 * mates.length);
  return union(set, unionAll(mates));
};

export const complement = ({ mode }: Reader, set: CharSet): CharSet =>
  subtract(mode & UNICODE ? [0, CODE_POINT_END] : ANY_UNIT, set);

const ofRange = (reader: Reader, first: number, last = first): ClassValue => [
  folded(reader, [first, last + 1]),
];

const ofStrings = (reader: Reader, strings: number[][]): ClassValue => {
  const sets: CharSet[] = [];
  const others: string[] = [];
  for (const chars of strings) {
    const each = chars.map((char) => ofRange(reader, char)[0]);
    spend(reader, 4 * each.length);
    if (each.length === 1) sets.push(each[0]);
    else others.push(each.map((set) => set[0]).join());
  }
  return [unionAll(sets), others.length ? others : undefined];
};

const readProperty = (reader: Reader, start: number, negate: boolean): ClassValue => {
  const { source, at, mode } = reader;
  reader.written.property = true;
  reader.at = source.indexOf("}", at) + 1;
  if (source[at] !== "{" || !reader.at) reader.fail("Invalid escape", "escape", start);
  const fromHost = <Value>(ask: (name: string) => Value): Value | undefined => {
    try {
      return ask(source.slice(at + 1, reader.at - 1));
    } catch {
      // The host knows no such property.
    }
  };
  const set = fromHost(propertySet);
  if (!set) {
    const strings =
      (mode & UNICODE_SETS && !negate && fromHost(propertyStrings)) ||
      reader.fail("Invalid property", "ctype", start);
    return ofStrings(
      reader,
      strings.map((text) => [...text].map((char) => char.codePointAt(0) as number)),
    );
  }
  spend(reader, set.length);
  // Flag v folds case before it negates, and flag u after.
  return [
    negate && mode & UNICODE_SETS
      ? complement(reader, folded(reader, set))
      : folded(reader, negate ? complement(reader, set) : set),
  ];
};

/** Reads an escape such as `\d` or `\p{L}`, if one comes next. */
export const readClassEscape = (reader: Reader, inClass?: boolean): ClassValue | undefined => {
  const start = reader.at;
  const kind =
    peek(reader) === "\\" ? (reader.mode & UNICODE ? "dDsSwWpP" : "dDsSwW").indexOf(peek(reader, 1)) : -1;
  if (kind < 0) return;
  reader.at += 2;
  if (kind > 5) return readProperty(reader, start, kind > 6);
  mark(reader, MARK_CLASS_ESCAPE, start, inClass ? -1 : reader.names.length - 1);
  const set = [DIGIT, SPACE][kind >> 1] ?? folded(reader, WORD);
  return [kind & 1 ? complement(reader, set) : set];
};

/** Reads a class, from its `[`. */
export const readClass = (reader: Reader): ClassValue => {
  const open = reader.at++;
  const negate = eat(reader, "^");
  const sets = reader.mode & UNICODE_SETS;

  const readMember = (): number => {
    const char = peek(reader) ?? reader.fail("Unterminated class", "brack", open);
    if (
      sets &&
      ("()[]{}/-|".includes(char) || (char === peek(reader, 1) && "&!#$%*+,.:;<=>?@^`~".includes(char)))
    ) {
      reader.fail(`Unescaped ${char} in a class`, char === "-" ? "range" : "brack", reader.at);
    }
    return readCharacter(reader, true);
  };

  const readOperand = (): ClassValue | number => {
    if (sets && peek(reader) === "[") return readClass(reader);
    if (!(sets && eat(reader, "\\q{"))) return readClassEscape(reader, true) ?? readMember();
    const strings: number[][] = [[]];
    while (!eat(reader, "}")) {
      if (eat(reader, "|")) strings.push([]);
      else strings[strings.length - 1].push(readMember());
    }
    return ofStrings(reader, strings);
  };

  const operands: ClassValue[] = [];
  const add = (operand: ClassValue | number) =>
    operands.push(typeof operand === "number" ? ofRange(reader, operand) : operand);
  let operator: string | undefined;

  checkDepth(++reader.depth);
  while (!eat(reader, "]")) {
    if (operator && peek(reader) && (!eat(reader, operator) || (operator === "&&" && peek(reader) === "&"))) {
      reader.fail("Invalid set operation", "brack", reader.at);
    }
    const start = reader.at;
    const first = readOperand();
    const dash = reader.at;
    if (sets && !operands.length)
      operator = ["&&", "--"].find((text) => reader.source.startsWith(text, dash));
    if (operator || (!sets && peek(reader, 1) === "]") || !eat(reader, "-")) {
      add(first);
      continue;
    }
    const last = readOperand();
    if (typeof first === "number" && typeof last === "number") {
      if (first > last) reader.fail("Range out of order", "range", start);
      add(ofRange(reader, first, last));
    } else {
      if (reader.mode & UNICODE) reader.fail("A class cannot end a range", "range", start);
      reader.marks.push([MARK_FRAGILE, dash, dash + 1, 45, 0]);
      for (const operand of [first, 45, last]) add(operand);
    }
  }
  reader.depth--;

  const [set, strings] = operator
    ? operands.reduce(([leftSet, left], [rightSet, right]): ClassValue => {
        const both = operator === "&&";
        const inRight = new Set(right);
        spend(reader, leftSet.length + (left?.length ?? 0));
        return [
          (both ? intersect : subtract)(leftSet, rightSet),
          both && !right ? right : left?.filter((text) => inRight.has(text) === both),
        ];
      })
    : [
        unionAll(operands.map(([part]) => part)),
        operands.some(([, part]) => part) ? operands.flatMap(([, part]) => part ?? []) : undefined,
      ];
  if (negate && strings) reader.fail("A negated class cannot hold strings", "brack", open);
  spend(reader, set.length + (strings?.length ?? 0));
  return [negate ? complement(reader, set) : set, strings];
};
