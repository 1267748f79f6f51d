import { type Pattern, someNode } from "@regex-aot/syntax";
import { hostCapacity } from "../faults/capacity.ts";
import { isRepeatedGroup } from "../proofs/allowance.ts";
import { type Remember, safeLengths } from "../proofs/safe-lengths.ts";
import type { Example } from "./example.ts";
import { ExampleSearch } from "./example-search.ts";
import { EXPONENTIAL } from "./measure.ts";

/** `"linear"` is proved. `"polynomial"` and `"exponential"` are shown by an example. */
export type Growth = "linear" | "polynomial" | "exponential" | "unknown";

/** How a backtracking RegExp behaves on a pattern. */
export interface Analysis {
  growth: Growth;
  /** For polynomial growth, the degree that the example shows. */
  degree?: number;
  example?: Example;
  /** True if one search is linear, and only finding all the matches is slow. */
  inLoop: boolean;
  /** A length of text past which a host can run out of stack, if there is one. */
  overflowsAt?: number;
}

/** Most slow patterns give an example at once, which spares the costly proof. The rest get a long search after it. */
const QUICK_SEARCH = 15_000;
const LONG_SEARCH = 1_200_000;
/** Once there is an example, the search goes on only for a worse one. */
const SEARCH_FOR_WORSE = 400_000;

const growthOf = (pattern: Pattern<unknown>, remember?: Remember): Analysis => {
  const isLinear = (enough: number): boolean => safeLengths(pattern, enough, remember).loop === Infinity;
  // With nothing asked for, only the rough bound is tried.
  if (isLinear(0)) return { growth: "linear", inLoop: false };
  const search = new ExampleSearch(pattern);
  if (!search.runTo(QUICK_SEARCH) && isLinear(Infinity)) return { growth: "linear", inLoop: false };
  const witness = search.runTo(SEARCH_FOR_WORSE) ?? search.runTo(LONG_SEARCH);
  if (!witness) return { growth: "unknown", inLoop: false };
  const { degree, inLoop } = witness;
  const example = search.simplest(witness);
  return degree === EXPONENTIAL
    ? { growth: "exponential", example, inLoop }
    : { growth: "polynomial", degree, example, inLoop };
};

/** A host keeps a frame for each iteration, unless each reads just one code unit. */
const fillsStack = ({ tree, written }: Pattern<unknown>): boolean =>
  someNode(
    tree,
    (node) =>
      node.kind === "repeat" &&
      node.max === Infinity &&
      (isRepeatedGroup(node, written) || (node.body.kind === "set" && node.body.unicode)),
  );

export const analyzePattern = (pattern: Pattern<unknown>, remember?: Remember): Analysis => ({
  ...growthOf(pattern, remember),
  ...(fillsStack(pattern) && { overflowsAt: hostCapacity(pattern, false) }),
});
