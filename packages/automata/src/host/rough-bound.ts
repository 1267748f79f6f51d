import { children, type Node, type Pattern } from "@regex-aot/syntax";
import { isAnchored } from "../tree/analysis.ts";

/** The ways in which a node can match at one place, and the steps that it takes to try them all. */
type Cost = [ways: number, steps: number];

/** 1 + ratio + ratio² + …, with `count` terms. */
const series = (ratio: number, count: number): number =>
  ratio === 1 ? count : (ratio ** count - 1) / (ratio - 1);

/**
 * The most steps of one attempt at `tree` on a text of `length`, if every character were to fit every set. It takes one walk
 * of the tree.
 */
export const roughSteps = (
  { written }: Pattern<unknown>,
  tree: Node,
  length: number,
  atStart: boolean,
): number => {
  const costOf = (node: Node, backward: boolean, mayBeAtStart: boolean): Cost => {
    const { kind } = node;
    const branches = kind === "choice" ? node.items : written.merged.get(node);
    if (kind === "backref") return [1, length + 1];
    if (kind === "look") {
      if (!mayBeAtStart && node.body.kind === "set" && isAnchored(node, true)) return [0, 1];
      return [
        1,
        costOf(node.body, node.behind, mayBeAtStart || node.behind)[1] + +(node.body.kind !== "set"),
      ];
    }
    const parts = branches ?? children(node);
    let ways = branches ? 0 : 1;
    let steps = parts.length ? 0 : 1;
    for (let index = 0; index < parts.length && (branches || ways); index++) {
      const part = costOf(parts[backward ? parts.length - 1 - index : index], backward, mayBeAtStart);
      steps += branches ? part[1] : ways * part[1];
      ways = branches ? ways + part[0] : ways * part[0];
    }
    if (kind !== "repeat") return [ways, steps];
    // An optional iteration that reads nothing fails.
    const optional = Math.min(node.max - node.min, length + 1);
    return [ways ** node.min * series(ways, optional + 1), (steps + 1) * series(ways, node.min + optional)];
  };
  const [ways, steps] = costOf(tree, false, atStart);
  // Too large a power leaves NaN.
  return steps + ways >= 0 ? steps + Math.min(ways, 1) : Infinity;
};
