// The bounds cannot follow a backreference. But most read a group that can hold only a few texts, such as a quote,
// and then a copy of the pattern for each of those texts does at least the same work, with no backreference.

import {
  choice,
  mapChildren,
  membersOf,
  type Node,
  overlaps,
  type Pattern,
  sequence,
  setNode,
  sizeOf,
  someNode,
} from "@regex-aot/syntax";

/** No part of the pattern is copied more often than this. */
const MAX_COPIES = 8;
/** The work here can grow with the square of a pattern's length. */
const MAX_SOURCE = 4096;
/** Letters, and all past ASCII: what flag `i` may take for another character. */
const MAY_HAVE_CASE = [65, 91, 97, 123, 128, 0x110000];

/** The characters of one text. */
type Spelling = number[];

/** The pattern to analyse in place of this one: the same paths in the same order, with fewer backreferences. */
export const withBackrefsSpelled = <Check>(pattern: Pattern<Check>): Pattern<Check> => {
  /** The text of each way through the node, in the order in which the host tries them, if they are few. */
  const spellingsOf = (node: Node): Spelling[] | undefined => {
    const branches = node.kind === "choice" ? node.items : pattern.written.merged.get(node);
    if (node.kind === "set" && !branches)
      return sizeOf(node.set) > MAX_COPIES || node.unicode
        ? undefined
        : membersOf(node.set).map((char) => [char]);
    if (node.kind === "repeat") {
      const ofBody = node.max === 1 && !node.min && !node.lazy ? spellingsOf(node.body) : undefined;
      return ofBody?.every((spelling) => spelling.length) ? [...ofBody, []] : undefined;
    }
    const parts = branches ?? (node.kind === "sequence" ? node.items : undefined);
    let spellings: Spelling[] = branches ? [] : [[]];
    for (const part of parts ?? []) {
      const ofPart = spellingsOf(part);
      // A part that never matches would take the work before it away with it.
      if (!ofPart?.length) return undefined;
      spellings = branches
        ? [...spellings, ...ofPart]
        : spellings.flatMap((start) => ofPart.map((end) => [...start, ...end]));
      if (spellings.length > MAX_COPIES) return undefined;
    }
    return parts && spellings;
  };

  const spell = (node: Node, copies: number): Node => {
    // A lookbehind is read from right to left.
    if (node.kind === "look" && node.behind) return node;
    const items = node.kind === "sequence" ? node.items : [];
    for (const [index, group] of items.entries()) {
      if (group.kind !== "group") continue;
      const spellings = spellingsOf(group.body);
      // Even one copy makes the tree deeper, so it counts for two.
      const allCopies = copies * Math.max(spellings?.length ?? 0, 2);
      if (!spellings?.length || allCopies > MAX_COPIES) continue;
      const isCaseless = spellings.flat().every((char) => !overlaps([char, char + 1], MAY_HAVE_CASE));
      const readsGroup = (inner: Node): boolean =>
        inner.kind === "backref" &&
        inner.groups.every((read) => read === group.index) &&
        (isCaseless || !inner.ignoreCase);
      const rest = sequence(items.slice(index + 1));
      if (!someNode(rest, readsGroup)) continue;

      const ways = spellings.map((spelling) => {
        const body = sequence(spelling.map((char) => setNode([char, char + 1])));
        const filled = (inner: Node): Node => (readsGroup(inner) ? body : mapChildren(inner, filled));
        return sequence([{ ...group, body }, spell(filled(rest), allCopies)]);
      });
      return sequence([...items.slice(0, index).map((item) => spell(item, copies)), choice(ways)]);
    }
    return mapChildren(node, (child) => spell(child, copies));
  };

  const mayGain =
    pattern.source.length <= MAX_SOURCE && someNode(pattern.tree, ({ kind }) => kind === "backref");
  return mayGain ? { ...pattern, tree: spell(pattern.tree, 1) } : pattern;
};
