import {
  ANY_UNIT,
  choice,
  intersect,
  look,
  mapChildren,
  type Node,
  sequence,
  setNode,
  unionAll,
} from "@regex-aot/syntax";

/**
 * For a text in which `tree` has no match: a tree that matches, before the end of the text, wherever more
 * text could complete a match. Where its own match ends means nothing.
 */
export const partialTree = (tree: Node): Node => {
  const end = look(setNode(ANY_UNIT), false, true);
  const notEnd = look(setNode(ANY_UNIT), false, false);

  /**
   * With `hopeful`, what could match once the text goes on; without it, what matches however it goes on.
   * What is read `behind` is all there already, but for a lookahead inside it.
   */
  const relax = (node: Node, hopeful: boolean, behind?: boolean): Node => {
    const { kind } = node;
    if (kind === "look" || kind === "boundary") {
      let assertion: Node = node;
      if (kind === "look" && node.body.kind !== "set") {
        assertion = { ...node, body: relax(node.body, hopeful !== node.negate, node.behind) };
        if (!node.behind) return assertion;
      }
      return hopeful ? choice([assertion, end]) : sequence([assertion, notEnd]);
    }
    if (behind) return mapChildren(node, (child) => relax(child, hopeful, true));
    if (kind === "backref") return { ...node, partial: hopeful };
    if (hopeful && kind === "set" && node.set.length) {
      // The text may also end between the halves of a surrogate pair.
      const leads = intersect(node.set, [0x10000, 0x110000]).flatMap((char, index, astral) =>
        index & 1 ? [[0xd7c0 + (astral[index - 1] >> 10), 0xd7c1 + ((char - 1) >> 10)]] : [],
      );
      return choice([node, end, ...(leads.length ? [sequence([setNode(unionAll(leads)), end])] : [])]);
    }
    // A predicate is not asked about text that may be unfinished.
    if (hopeful && (kind === "check" || kind === "nonEmpty")) {
      return choice([sequence([relax(node.body, true), end]), node]);
    }
    return mapChildren(node, (child) => relax(child, hopeful));
  };

  return sequence([notEnd, relax(tree, true)]);
};
