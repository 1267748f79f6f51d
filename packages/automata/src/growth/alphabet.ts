import { contains } from "@regex-aot/runtime";
import { type CharSet, type Pattern, someNode, UNIT_END } from "@regex-aot/syntax";
import { branchesOf } from "../proofs/heads.ts";
import { isUnicode } from "../tree/analysis.ts";

const codesFrom = (first: number, end: number): number[] =>
  Array.from({ length: end - first }, (_, index) => first + index);

/** An example is easier to read and to type if it is made of these, the earlier the better. */
const PLAIN_CHARACTERS = [
  ...Array.from("!a0 \nA", (char) => char.charCodeAt(0)),
  ...codesFrom(0x61, 0x7f),
  ...codesFrom(0x21, 0x61),
  0x09,
  0x0d,
];

/** The distinct sets that a pattern tests. */
export const setsOf = ({ tree, written }: Pattern<unknown>): CharSet[] => {
  const sets = new Map<string, CharSet>();
  const collect = (root: typeof tree): boolean =>
    someNode(root, (node) => {
      if (!("set" in node)) return;
      sets.set(`${node.set}`, node.set);
      branchesOf(node, written)?.forEach(collect);
    });
  collect(tree);
  return [...sets.values()];
};

/** One character from each class of those that the pattern cannot tell apart, the plainest first. */
export const alphabetOf = (pattern: Pattern<unknown>, spend: (work: number) => void): number[] => {
  const sets = setsOf(pattern);
  const isCharacter = (char: number): boolean => char < (isUnicode(pattern) ? 0x110000 : UNIT_END);
  const bounds = [...new Set(sets.flat())].filter(isCharacter).sort((left, right) => left - right);
  const classes = new Map<string, number>();
  for (const char of new Set([...PLAIN_CHARACTERS, ...bounds])) {
    spend(1 + (sets.length >> 2));
    let key = "";
    for (const set of sets) key += +contains(set, char);
    if (!classes.has(key)) classes.set(key, char);
  }
  return [...classes.values()];
};
