import { type CharSet, intersect, mapChildren, type Node } from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";
import { NO_UNIT } from "../tree/units.ts";
import { AT_END, before, type KnownBackref } from "./follow.ts";

/**
 * Tells each backreference how its text begins, where its group has surely matched and cannot be empty. Then a run
 * before it seldom has to give anything back.
 */
export const withKnownBackrefs = (tree: Node): Node => {
  const firsts = new Map<number, CharSet>();
  const visit = (node: Node, isOnEveryPath: boolean): Node => {
    if (node.kind === "look" && node.behind) return node;
    if (node.kind === "backref") {
      const first = node.groups.length === 1 && !node.ignoreCase ? firsts.get(node.groups[0]) : undefined;
      const known: KnownBackref = { ...node, first };
      return known;
    }
    const passesAll = node.kind === "sequence" || node.kind === "group";
    const copy = mapChildren(node, (child) => visit(child, isOnEveryPath && passesAll));
    if (copy.kind === "group" && isOnEveryPath && lengthOf(copy)[0] > 0)
      firsts.set(copy.index, intersect(before(copy, AT_END, false).next, [0, NO_UNIT]));
    return copy;
  };
  return visit(tree, true);
};
