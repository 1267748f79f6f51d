// V8 looks ahead through a pattern as it compiles it, along every path and with no memo: by four characters from each
// choice, for a quick check, and by eight from the start and from each `\b`, for a Boyer-Moore table. Where many paths
// read little, as in forty times `a?`, that takes seconds before any text is read.

import { children, type Node, type Pattern } from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";

const QUICK_CHECK = 4;
const BOYER_MOORE = 8;
/** Some tens of milliseconds of V8's time. */
const MAX_STEPS = 2 ** 22;
/** What a visit to a node counts by itself, which also bounds our own work on nested repeats. */
const STEPS_FOR_NODE = 16;

/** At index `n`, the number of V8's walks that have `n + 1` characters left to read. */
type Walks = number[];

const joined = (left: Walks, right: Walks): Walks =>
  left.length < right.length ? joined(right, left) : left.map((count, index) => count + (right[index] ?? 0));

const oneWalk = (reach: number): Walks => [0, 0, 0, 0, 0, 0, 0, 1].slice(BOYER_MOORE - reach);

/** Whether V8 could take long to compile the pattern. */
export const compilesSlowly = ({ tree, written }: Pattern<unknown>): boolean => {
  const quickCheck = oneWalk(QUICK_CHECK);
  let steps = 0;
  /** Gives the walks that come out of the node. */
  const follow = (node: Node, walks: Walks): Walks => {
    const branches = node.kind === "choice" ? node.items : written.merged.get(node);
    steps += STEPS_FOR_NODE;
    for (let index = 0; index < walks.length; index++) steps += walks[index];
    if (steps > MAX_STEPS) return [];
    if (branches) {
      const entering = joined(walks, quickCheck);
      return branches.map((branch) => follow(branch, entering)).reduce(joined);
    }
    if (node.kind === "set") return walks.slice(1);
    if (node.kind === "boundary") return joined(walks, oneWalk(BOYER_MOORE));
    if (node.kind === "repeat") {
      // A walk passes each required iteration, and one or all of the others. It stops at a body that can be empty.
      let entering = lengthOf(node.body)[0] ? walks : [];
      let leaving: Walks = [];
      for (let count = 0; count < Math.min(node.max > 3 ? node.min + 1 : node.max, BOYER_MOORE); count++) {
        if (count >= node.min) {
          entering = joined(entering, quickCheck);
          leaving = joined(leaving, entering);
        }
        entering = follow(node.body, entering);
      }
      return joined(leaving, entering);
    }
    const leaving = children(node).reduce((entering, child) => follow(child, entering), walks);
    return node.kind === "look" ? walks : leaving;
  };
  follow(tree, oneWalk(Math.min(lengthOf(tree)[0], BOYER_MOORE)));
  return steps > MAX_STEPS;
};
