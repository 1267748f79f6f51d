import { foldKey, rank } from "@regex-aot/runtime";
import { type CharSet, membersOf, UNIT_END } from "./char-set.ts";
import { cached, UNIFORM } from "./properties.ts";

/** ASCII letters, the long s and the Kelvin sign: all that an ASCII character can fold together with. */
const ASCII_CASED: CharSet = [65, 91, 97, 123, 0x17f, 0x180, 0x212a, 0x212b];

/** Some hosts lack `\p{…}`, so this asks for each character's cases. Only the first two planes have any. */
const casedBelow = (end: number): number[] => {
  const chars: number[] = [];
  for (let char = 0; char < end; char = UNIFORM[char] ?? char + 1) {
    const text = String.fromCodePoint(char);
    if (text.toLowerCase() !== text.toUpperCase()) chars.push(char);
  }
  return chars;
};

/** The rising characters that have a case, and for each one the set of those that are the same as it. */
type FoldTable = [chars: number[], mates: CharSet[]];

const tables = /*#__PURE__*/ new Map<number, FoldTable>();

/** No character folds into another plane, so a set that ends early needs only a small table. */
const foldTable = (end: number, unicode: boolean): FoldTable => {
  const reach = +(end > 128) + +(end > UNIT_END);
  return cached(tables, reach * 2 + +unicode, () => {
    const chars = reach ? casedBelow(reach * UNIT_END) : membersOf(ASCII_CASED);
    const byKey = new Map<string, number[]>();
    return [
      chars,
      chars.map((char) => {
        const mates = cached(byKey, foldKey(char, unicode), () => []);
        if (mates[mates.length - 1] === char) mates[mates.length - 1]++;
        else mates.push(char, char + 1);
        return mates;
      }),
    ];
  });
};

/** For each member of `set` that has a case, the characters that flag `i` takes for it. */
export const caseMates = (set: CharSet, unicode: boolean): CharSet[] => {
  const [chars, mates] = foldTable(set[set.length - 1], unicode);
  const found: CharSet[] = [];
  for (let index = 0; index < set.length; index += 2) {
    found.push(...mates.slice(rank(chars, set[index] - 1), rank(chars, set[index + 1] - 1)));
  }
  return found;
};
