import {
  type CharSet,
  children,
  type Node,
  type Pattern,
  sizeOf,
  someNode,
  UNIT_END,
  unionAll,
} from "@regex-aot/syntax";
import { ALL_SYMBOLS, astralPart, PAIR_TRAILS, peekSet, symbolsOf } from "./symbol-sets.ts";

/** Nodes never change, so what is worked out about one can be kept for as long as it lives. */
export const memoised = <Result>(compute: (node: Node) => Result): ((node: Node) => Result) => {
  const results = new WeakMap<Node, Result>();
  return (node) => {
    if (!results.has(node)) results.set(node, compute(node));
    return results.get(node) as Result;
  };
};

export type Bounds = readonly [min: number, max: number];

export const isAssertion = (node: Node): boolean => node.kind === "look" || node.kind === "boundary";

/** The fewest and the most code units that the node can consume. */
export const lengthOf: (node: Node) => Bounds = /*#__PURE__*/ memoised((node): Bounds => {
  if (isAssertion(node)) return [0, 0];
  if (node.kind === "backref") return [0, Infinity];
  if (node.kind === "set")
    return [node.unicode && node.set[0] >= UNIT_END ? 2 : 1, astralPart(node).length ? 2 : 1];
  const isChoice = node.kind === "choice";
  let min = isChoice ? Infinity : 0;
  let max = 0;
  for (const child of children(node)) {
    const [least, most] = lengthOf(child);
    min = isChoice ? Math.min(min, least) : min + least;
    max = isChoice ? Math.max(max, most) : max + most;
  }
  return node.kind === "repeat" ? [min * node.min, max && node.max && max * node.max] : [min, max];
});

/** Every symbol that the node can consume. */
export const consumedSymbols: (node: Node) => CharSet = /*#__PURE__*/ memoised((node) => {
  if (isAssertion(node)) return [];
  if (node.kind === "backref") return ALL_SYMBOLS;
  if (node.kind === "set") return unionAll([symbolsOf(node), astralPart(node).length ? PAIR_TRAILS : []]);
  return unionAll(children(node).map(consumedSymbols));
});

/** Whether every match touches the start of the text, or with `behind` false, its end. */
export const isAnchored = (node: Node, behind: boolean): boolean => {
  if (node.kind === "look") {
    return (
      node.negate &&
      node.behind === behind &&
      node.body.kind === "set" &&
      !node.body.unicode &&
      node.body.set[0] === 0 &&
      node.body.set[1] === UNIT_END
    );
  }
  if (node.kind === "choice") return node.items.every((item) => isAnchored(item, behind));
  return !(node.kind === "repeat" && !node.min) && children(node).some((child) => isAnchored(child, behind));
};

/** Whether a DFA can run the tree. */
export const isRegular = (tree: Node): boolean =>
  !someNode(tree, (node) =>
    node.kind === "look"
      ? !peekSet(node)
      : node.kind === "atomic" || node.kind === "backref" || node.kind === "check",
  );

export const isSticky = ({ flags }: Pattern<unknown>): boolean => flags.includes("y");
export const usesLastIndex = ({ flags }: Pattern<unknown>): boolean =>
  flags.includes("g") || flags.includes("y");
export const isUnicode = ({ flags }: Pattern<unknown>): boolean => flags.includes("u") || flags.includes("v");

/** The items that every match passes through in turn, with groups and the like opened up. */
export const spine = (node: Node): Node[] =>
  node.kind === "sequence" || node.kind === "group" || node.kind === "atomic"
    ? children(node).flatMap(spine)
    : [node];

/** The groups that take part in every match. */
export const requiredGroups = (node: Node): number[] => {
  const isRequired =
    node.kind === "repeat" ? node.min > 0 : ["sequence", "group", "atomic"].includes(node.kind);
  const inside = isRequired ? children(node).flatMap(requiredGroups) : [];
  return node.kind === "group" ? [node.index, ...inside] : inside;
};

/** The one string that the node matches, if there is just one and it does not depend on its surroundings. */
export const literalOf = (node: Node): string | undefined => {
  if (node.kind === "set") {
    const [char] = node.set;
    return sizeOf(node.set) === 1 && !(node.unicode && char >= 0xd800 && char <= 0xdfff)
      ? String.fromCodePoint(char)
      : undefined;
  }
  if (node.kind === "repeat")
    return node.min === node.max ? literalOf(node.body)?.repeat(node.min) : undefined;
  if (node.kind !== "sequence") return undefined;
  const parts = node.items.map(literalOf);
  return parts.includes(undefined) ? undefined : parts.join("");
};
