import { type CharSet, intersect, sizeOf, subtract, UNIT_END } from "@regex-aot/syntax";
import { SURROGATES } from "./units.ts";

const SHORTHANDS: [string, CharSet][] = [
  ["\\w", [48, 58, 65, 91, 95, 96, 97, 123]],
  ["\\d", [48, 58]],
  [
    "\\s",
    [
      9, 14, 32, 33, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f,
      0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
    ],
  ],
];
const LINE_ENDS: CharSet = [10, 11, 13, 14, 0x2028, 0x202a];
const CONTROLS: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r" };
const MAX_PARTS = 6;

/** How to write the members of a class. */
interface Notation {
  shorthands: [string, CharSet][];
  character(code: number): string;
  /** Stands for the parts that are left out. */
  more: string;
}

const partsOf = (set: CharSet, { shorthands, character }: Notation): string[] => {
  const parts: string[] = [];
  let rest = set;
  for (const [name, members] of shorthands) {
    if (subtract(members, rest).length) continue;
    parts.push(name);
    rest = subtract(rest, members);
  }
  const member = (code: number) => character(code).replace(/^[-\\\]^]$/, "\\$&");
  for (let index = 0; index < rest.length && parts.length <= MAX_PARTS; index += 2) {
    const [first, last] = [rest[index], rest[index + 1] - 1];
    parts.push(first === last ? member(first) : member(first) + (last > first + 1 ? "-" : "") + member(last));
  }
  return parts;
};

/** A class for `set`, or a negated one for the `others` if they are fewer. */
const classOf = (set: CharSet, others: CharSet, notation: Notation): string => {
  const negate = sizeOf(others) < sizeOf(set);
  const parts = partsOf(negate ? others : set, notation);
  if (parts.length === 1 && SHORTHANDS.some(([name]) => name === parts[0]))
    return negate ? parts[0].toUpperCase() : parts[0];
  const more = parts.length > MAX_PARTS ? notation.more : "";
  return `[${negate ? "^" : ""}${parts.slice(0, MAX_PARTS).join("")}${more}]`;
};

const characterLabel = (code: number): string => {
  const char = String.fromCodePoint(code);
  if (char === " ") return "␣";
  return CONTROLS[code] ?? (/[\p{C}\p{M}\p{Z}]/u.test(char) ? `\\u{${code.toString(16)}}` : char);
};

/**
 * A short name for a set of symbols, much like a class in a pattern, for a drawing. It speaks of the
 * characters below `end`, and `⏎` stands for the four line terminators.
 */
export const setLabel = (symbols: CharSet, end = UNIT_END): string => {
  const universe = subtract([0, end], SURROGATES);
  const set = intersect(symbols, universe);
  if (!set.length) return symbols.length ? "surrogate" : "[]";
  if (sizeOf(set) === 1) return characterLabel(set[0]);
  const others = subtract(universe, set);
  if (!others.length) return "any";
  return classOf(set, others, {
    shorthands: [...SHORTHANDS, ["⏎", LINE_ENDS]],
    character: characterLabel,
    more: "…",
  });
};

const characterSource = (code: number): string => {
  if (code >= 32 && code < 127) return String.fromCharCode(code);
  const digits = code.toString(16);
  if (code < 256) return CONTROLS[code] ?? `\\x${digits.padStart(2, "0")}`;
  return code < UNIT_END ? `\\u${digits.padStart(4, "0")}` : `\\u{${digits}}`;
};

/** The characters of a set below `end` as a pattern would write them, in ASCII. A long class is cut short. */
export const setSource = (characters: CharSet, end = UNIT_END): string => {
  const set = intersect(characters, [0, end]);
  if (sizeOf(set) === 1) return characterSource(set[0]).replace(/^[$()*+.?[\\\]^{|}]$/, "\\$&");
  const others = subtract([0, end], set);
  if (`${others}` === `${LINE_ENDS}`) return ".";
  return classOf(set, others, { shorthands: SHORTHANDS, character: characterSource, more: "..." });
};
