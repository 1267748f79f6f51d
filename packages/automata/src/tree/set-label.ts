import { type CharSet, intersect, sizeOf, subtract, UNIT_END } from "@regex-aot/syntax";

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
  ["⏎", [10, 11, 13, 14, 0x2028, 0x202a]],
];
const NAMED: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r", 32: "␣" };
const SURROGATES: CharSet = [0xd800, 0xe000];
const MAX_PARTS = 6;

const characterLabel = (code: number): string => {
  const char = String.fromCodePoint(code);
  return NAMED[code] ?? (/[\p{C}\p{M}\p{Z}]/u.test(char) ? `\\u{${code.toString(16)}}` : char);
};

const partsOf = (set: CharSet): string[] => {
  const parts: string[] = [];
  let rest = set;
  for (const [name, members] of SHORTHANDS) {
    if (subtract(members, rest).length) continue;
    parts.push(name);
    rest = subtract(rest, members);
  }
  const member = (code: number) => characterLabel(code).replace(/^[-\\\]^]$/, "\\$&");
  for (let index = 0; index < rest.length; index += 2) {
    const [first, last] = [rest[index], rest[index + 1] - 1];
    parts.push(first === last ? member(first) : member(first) + (last > first + 1 ? "-" : "") + member(last));
  }
  return parts;
};

/**
 * A short name for a set of symbols, much like a class in a pattern, for people to read. It speaks of the
 * characters below `end`, and `⏎` stands for the four line terminators.
 */
export const setLabel = (symbols: CharSet, end = UNIT_END): string => {
  const universe = subtract([0, end], SURROGATES);
  const set = intersect(symbols, universe);
  if (!set.length) return symbols.length ? "surrogate" : "[]";
  if (sizeOf(set) === 1) return characterLabel(set[0]);
  const others = subtract(universe, set);
  if (!others.length) return "any";
  const negate = sizeOf(others) < sizeOf(set);
  const parts = partsOf(negate ? others : set);
  if (parts.length === 1 && ["\\w", "\\d", "\\s"].includes(parts[0]))
    return negate ? parts[0].toUpperCase() : parts[0];
  return `[${negate ? "^" : ""}${parts.slice(0, MAX_PARTS).join("")}${parts.length > MAX_PARTS ? "…" : ""}]`;
};
