import { caseMates, children, choice, type Node, sequence, setNode, unionAll } from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";
import type { RuleSpec } from "./spec.ts";

/** Cases fold as they do without flag `u`, so that the Kelvin sign does not make a keyword wider than `[a-zA-Z]+`. */
const characterNode = (char: string, ignoreCase?: boolean): Node => {
  const code = char.codePointAt(0) as number;
  const set = [code, code + 1];
  const isPair = char.length > 1;
  return setNode(ignoreCase ? unionAll([set, ...caseMates(set, isPair)]) : set, isPair);
};

/** The longest comes first, so that the first literal that matches is the longest that does. */
export const literalsTree = ({ literals, ignoreCase }: RuleSpec): Node =>
  choice(
    [...literals]
      .sort((a, b) => b.length - a.length)
      .map((literal) => sequence(Array.from(literal, (char) => characterNode(char, ignoreCase)))),
  );

export const canBeEmpty = (tree: Node): boolean => !lengthOf(tree)[0];

/** The most code units before its start that a match of the tree can look at, or a little more. */
export const reachBehind = (node: Node): number =>
  children(node).reduce((most, child) => Math.max(most, reachBehind(child)), 0) +
  (node.kind === "look" && node.behind ? lengthOf(node.body)[1] : +(node.kind === "boundary"));
