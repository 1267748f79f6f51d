// A loop rereads text only if the host can enter it at many places of one run of the loop's characters. In
// `Firefox/(\d+)x` it cannot: the slash is no digit, so the loop begins where the run of digits does.

import {
  type CharSet,
  CODE_POINT_END,
  children,
  type Node,
  overlaps,
  subtract,
  unionAll,
} from "@regex-aot/syntax";
import { isAssertion, lengthOf } from "../tree/analysis.ts";

/** What the pattern has matched before some point, from the nearest node back. */
export interface Preceding {
  node: Node;
  previous: Preceding | undefined;
}

/** The lowest and the highest offset, from the start of a run, at which a path can stand. */
type Offsets = readonly [low: number, high: number];

const ANYWHERE: Offsets = [0, Infinity];
const AT_START: Offsets = [0, 0];
/** The offset -1 stands for the end of the run, so that the end counts as one more place. */
const AT_EITHER_END: Offsets = [-1, 0];

/** The search back from one loop visits at most this many nodes. */
const MAX_VISITS = 400;

const hull = (one: Offsets, other: Offsets): Offsets => [
  Math.min(one[0], other[0]),
  Math.max(one[1], other[1]),
];

/** Every character that a node can consume. */
const charsOf = (node: Node): CharSet => {
  if (node.kind === "set") return node.set;
  if (node.kind === "backref") return [0, CODE_POINT_END];
  return isAssertion(node) ? [] : unionAll(children(node).map(charsOf));
};

/** At how many places of one run of its own characters `loop` can be entered. */
export const entriesIntoRun = (loop: Node, preceding: Preceding | undefined): number => {
  const chars = charsOf(loop);
  const holdsAll = (set: CharSet): boolean => !subtract(chars, set).length;
  let visits = 0;

  /** Where a path can stand after `node`, given where it stood before. */
  const after = (node: Node, before: Offsets): Offsets => {
    if (++visits > MAX_VISITS) return ANYWHERE;
    switch (node.kind) {
      case "set":
        if (!overlaps(node.set, chars)) return AT_START;
        return [subtract(node.set, chars).length ? 0 : before[0] + 1, before[1] + 1];
      case "choice":
        return node.items.map((item) => after(item, before)).reduce(hull);
      case "repeat": {
        const afterAny = after(node.body, ANYWHERE);
        if (afterAny[1] < Infinity) return node.min ? afterAny : hull(afterAny, before);
        return [Math.min(before[0], 0), before[1] + lengthOf(node)[1]];
      }
      case "boundary":
        return before[1] > 0 && !node.negate && (holdsAll(node.set) || !overlaps(node.set, chars))
          ? AT_EITHER_END
          : before;
      case "look": {
        const { behind, negate, body } = node;
        if (!behind || body.kind !== "set") return before;
        // An anchor reads code units, so its set says nothing of astral characters. `holdsAll` is false for those.
        return negate && holdsAll(body.set) ? AT_START : before;
      }
      case "backref":
        return ANYWHERE;
      default:
        return children(node).reduce((offsets, child) => after(child, offsets), before);
    }
  };

  const offsetsAfter = (link: Preceding | undefined): Offsets => {
    if (!link || visits > MAX_VISITS) return ANYWHERE;
    const alone = after(link.node, ANYWHERE);
    return alone[1] < Infinity ? alone : after(link.node, offsetsAfter(link.previous));
  };

  const [low, high] = offsetsAfter(preceding);
  return high - low + 1;
};
