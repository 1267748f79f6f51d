import { children, choice, type Node, sequence, setNode } from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";

/** The longest comes first, so that the first literal that matches is the longest that does. */
export const literalsTree = (literals: readonly string[]): Node =>
  choice(
    [...literals]
      .sort((a, b) => b.length - a.length)
      .map((literal) =>
        sequence(
          Array.from(literal, (char) => {
            const code = char.codePointAt(0) as number;
            return setNode([code, code + 1], char.length > 1);
          }),
        ),
      ),
  );

/** The most code units before its start that a match of the tree can look at, or a little more. */
export const reachBehind = (node: Node): number =>
  children(node).reduce((most, child) => Math.max(most, reachBehind(child)), 0) +
  (node.kind === "look" && node.behind ? lengthOf(node.body)[1] : +(node.kind === "boundary"));
