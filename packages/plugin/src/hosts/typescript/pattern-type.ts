import { children, type Node, type Pattern } from "@regex-aot/syntax";

/** Whether every match of `node` sets one of `groups`. */
function alwaysSets(node: Node, groups: readonly number[]): boolean {
  if (node.kind === "group" && groups.includes(node.index)) return true;
  if ((node.kind === "repeat" && node.min === 0) || (node.kind === "look" && node.negate)) return false;
  const sets = (child: Node) => alwaysSets(child, groups);
  return node.kind === "choice" ? node.items.every(sets) : children(node).some(sets);
}

/** Whether each group, and each name, can be absent from a match of the pattern. */
export function optionalGroups({ tree, names, partial }: Pattern<unknown>) {
  const isOptional = (groups: number[]) => partial || !alwaysSets(tree, groups);
  const groupsNamed = (name: string) => names.flatMap((other, group) => (other === name ? group : []));
  return {
    captures: names.map((_, group) => group > 0 && isOptional([group])),
    named: [...new Set(names)].filter(Boolean).map((name) => [name, isOptional(groupsNamed(name))] as const),
  };
}
