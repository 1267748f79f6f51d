import { type Node, type Pattern, someNode, type Written } from "@regex-aot/syntax";

/**
 * Lengths of text, in code units, up to which the host's work is within the allowance. Infinity: linear at every
 * length. 0: never use the host, not even on the empty text.
 */
export interface SafeLengths {
  /** One search, from any `lastIndex`. */
  search: number;
  /**
   * All the searches of a `replace`, `split`, `matchAll` or `exec` loop, whatever the flags. For a sticky pattern,
   * an attempt at every position.
   */
  loop: number;
}

/** The host may take `base + rate * length` steps. */
export interface Allowance {
  base: number;
  rate: number;
}

/** Whether the node repeats more than a single test, so that the host keeps a frame for each iteration. */
export const isRepeatedGroup = (node: Node, { merged }: Written): boolean =>
  node.kind === "repeat" && node.max > 1 && (node.body.kind !== "set" || merged.has(node.body));

/**
 * The fixed part is about a millisecond's work. With a repeated group it is smaller, since JavaScriptCore gives up
 * after a million iterations of those. A long list of words costs a step for each word at every place, so a long
 * pattern has a higher rate.
 */
export const allowanceOf = ({ source, tree, written }: Pattern<unknown>): Allowance => ({
  base: someNode(tree, (node) => isRepeatedGroup(node, written)) ? 2 ** 16 : 2 ** 20,
  rate: Math.min(256 + source.length, 2048),
});
