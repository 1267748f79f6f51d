import { children, type Node } from "@regex-aot/syntax";

/**
 * How many nodes a host makes along the longest way through `node`, apart from plain characters. A repeated group
 * counts once more than it must run: JavaScriptCore copies it, and V8 saves its captures for each iteration.
 */
export const extentOf = (node: Node): number => {
  if (node.kind === "set") return +node.unicode;
  let extent = 0;
  for (const child of children(node)) {
    extent = node.kind === "choice" ? Math.max(extent, extentOf(child)) : extent + extentOf(child);
  }
  if (node.kind === "repeat" && node.max > 1 && node.body.kind !== "set") extent *= (node.min || 1) + 1;
  return extent + +(node.kind !== "sequence");
};
