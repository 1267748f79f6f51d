import { type Pattern, someNode } from "@regex-aot/syntax";
import { allowanceOf } from "./allowance.ts";

/** The longest text on which no host overflows its stack or gives up at a limit of its own. */
export const hostCapacity = (pattern: Pattern<unknown>): number => {
  const { base, rate } = allowanceOf(pattern);
  const repeatsGroup = someNode(
    pattern.tree,
    (node) =>
      node.kind === "repeat" &&
      node.max > 1 &&
      (node.body.kind !== "set" || pattern.written.merged.has(node.body)),
  );
  return Math.floor((repeatsGroup ? 1e6 - base : 2 ** 30) / rate);
};
