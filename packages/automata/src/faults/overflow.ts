import { children, type Node, type Pattern } from "@regex-aot/syntax";
import { isRepeatedGroup } from "../proofs/allowance.ts";
import { lengthOf } from "../tree/analysis.ts";

/** V8 writes out at most so many required iterations of a repeat, and so many copies of anything in all. */
const MAX_UNROLLED = 3;
const MAX_COPIES = 6;

/**
 * Whether a host's stack can grow with the text, so that `hostCapacity` is a real limit. A plain run such as `\w+` takes
 * no stack. A repeated group does, and so does a run that needs a counter or whose characters differ in length.
 */
export const canOverflow = ({ tree, written }: Pattern<unknown>): boolean => {
  const grows = (node: Node, outerCopies: number): boolean => {
    if (node.kind !== "repeat") return children(node).some((child) => grows(child, outerCopies));
    const { body, min, max } = node;
    const copies = outerCopies * (max > MAX_UNROLLED ? min + 1 : max);
    if (max < Infinity) return grows(body, copies);
    const [shortest, longest] = lengthOf(body);
    const needsCounter = min > MAX_UNROLLED || (min > 0 && copies > MAX_COPIES);
    return isRepeatedGroup(node, written) || shortest < longest || needsCounter;
  };
  return grows(tree, 1);
};
