import { type CharSet, choice, mapChildren, type Node, overlaps, sequence, union } from "@regex-aot/syntax";
import { consumedSymbols } from "./analysis.ts";

/** Later stages recurse on the tree, so a trie stops branching at this depth. */
const MAX_DEPTH = 24;

const itemsOf = (node: Node): Node[] => (node.kind === "sequence" ? node.items.flatMap(itemsOf) : [node]);

/**
 * Turns branches that begin alike into a trie: `ab|c|ad` becomes `a(?:b|d)|c`. A branch only moves past others
 * that cannot match where it does, so the order of preference stays. With `backward`, branches are read
 * from their ends.
 */
export const factor = (node: Node, backward: boolean): Node => {
  if (node.kind !== "choice")
    return mapChildren(node, (child) => factor(child, node.kind === "look" ? node.behind : backward));
  const inOrder = (items: Node[]): Node[] => (backward ? items.reverse() : items);
  const keyOf = (item: Node | undefined): string =>
    item?.kind === "set" ? `${item.unicode}${item.set}` : "";

  /** The branches are equal before `from`. */
  const merge = (branches: Node[][], from: number, depth: number): Node => {
    const bundles: Node[][][] = [];
    let open = new Map<string, Node[][]>();
    let taken: CharSet = [];
    for (const branch of branches) {
      const head = branch[from];
      const key = depth < MAX_DEPTH ? keyOf(head) : "";
      const bundle = open.get(key);
      if (bundle) {
        bundle.push(branch);
        continue;
      }
      const symbols = key ? consumedSymbols(head) : [];
      if (!key || overlaps(taken, symbols)) {
        open = new Map();
        taken = [];
      }
      bundles.push([branch]);
      if (key) open.set(key, bundles[bundles.length - 1]);
      taken = union(taken, symbols);
    }
    return choice(
      bundles.map((bundle) => {
        const [first] = bundle;
        if (bundle.length === 1)
          return sequence(inOrder(first.slice(from).map((item) => factor(item, backward))));
        let to = from;
        while (keyOf(first[to]) && bundle.every((branch) => keyOf(branch[to]) === keyOf(first[to]))) to++;
        return sequence(inOrder([...first.slice(from, to), merge(bundle, to, depth + 1)]));
      }),
    );
  };
  return merge(
    node.items.map((item) => inOrder(itemsOf(item))),
    0,
    0,
  );
};
