import type { GroupNames, Native, Predicate } from "@regex-aot/runtime";
import type { CharSet } from "./char-set.ts";

/**
 * One character of `set`. With `unicode`, that is a code point, so half a surrogate pair never matches;
 * without it, a code unit. Case folding and negation are already applied.
 */
export interface SetNode {
  kind: "set";
  set: CharSet;
  unicode: boolean;
}

/** Items in the order of the text, inside a lookbehind too. With no items, it matches the empty string. */
export interface SequenceNode {
  kind: "sequence";
  items: Node[];
}

/** Two or more branches, the preferred one first. */
export interface ChoiceNode {
  kind: "choice";
  items: Node[];
}

/** `max` may be `Infinity`. A possessive quantifier is an atomic node around a greedy repeat. */
export interface RepeatNode {
  kind: "repeat";
  body: Node;
  min: number;
  max: number;
  lazy: boolean;
}

/** A capturing group, numbered from 1. A group that does not capture leaves no node. */
export interface GroupNode {
  kind: "group";
  body: Node;
  index: number;
}

/**
 * A lookaround. Anchors are lookarounds too: `^` is `(?<![^])` and `$` is `(?![^])`, over code units, and
 * with flag `m` their set leaves out the line terminators.
 */
export interface LookNode {
  kind: "look";
  body: Node;
  behind: boolean;
  negate: boolean;
}

/** `\b`, or `\B` with `negate`. `set` holds the word characters, none of them astral. */
export interface BoundaryNode {
  kind: "boundary";
  set: CharSet;
  negate: boolean;
}

export interface AtomicNode {
  kind: "atomic";
  body: Node;
}

/** `groups` has several entries for a duplicate name; at most one of them is set at a time. */
export interface BackrefNode {
  kind: "backref";
  groups: number[];
  ignoreCase: boolean;
  unicode: boolean;
  /** The text may also end part of the way through. */
  partial?: boolean;
}

/** `body`, where `checks[index]` of the pattern accepts the text that it matched. */
export interface CheckNode {
  kind: "check";
  body: Node;
  index: number;
}

/** `body`, except for the ways in which it matches the empty string. */
export interface NonEmptyNode {
  kind: "nonEmpty";
  body: Node;
}

/** The pattern tree. Nodes are never changed once made, and may be shared. */
export type Node =
  | SetNode
  | SequenceNode
  | ChoiceNode
  | RepeatNode
  | GroupNode
  | LookNode
  | BoundaryNode
  | AtomicNode
  | BackrefNode
  | CheckNode
  | NonEmptyNode;

/** What the source says and the tree does not. It matters only to a host that reads the same source. */
export interface Written {
  /** For a set that stands for a group or a choice of single characters, its branches. */
  merged: Map<Node, Node[]>;
  /** `(?i)` or `(?i:…)`. */
  modifiers?: boolean;
  /** A lookbehind other than `^`. */
  lookbehind?: boolean;
  /** `\p{…}` or `\P{…}`. */
  property?: boolean;
  /** A repeat whose count no text can reach, which the tree has as a plain failure. */
  unreachable?: boolean;
}

/** A parsed pattern. Flags `i`, `m` and `s` and most options have been resolved into the tree. */
export interface Pattern<Check = Predicate> {
  tree: Node;
  /** The top-level branches as they were written, before any were merged. */
  branches: Node[];
  written: Written;
  /** What the pattern object reports. With `flags` and `checks`, it is enough to parse the pattern again. */
  source: string;
  /** In the order of `RegExp.prototype.flags`. */
  flags: string;
  names: GroupNames;
  /** The POSIX rules apply: the leftmost match is the longest, and so is each submatch in turn. */
  longest: boolean;
  partial: boolean;
  checks: readonly Check[];
  /** The pattern's own options, if it has them. */
  native?: Native;
  stepLimit?: number;
}

export const setNode = (set: CharSet, unicode = false): SetNode => ({ kind: "set", set, unicode });

export const sequence = (items: Node[]): Node =>
  items.length === 1 ? items[0] : { kind: "sequence", items };

/** With no branches, the result never matches. */
export const choice = (items: Node[]): Node =>
  items.length > 1 ? { kind: "choice", items } : (items[0] ?? setNode([]));

export const repeat = (body: Node, min: number, max: number, lazy = false): RepeatNode => ({
  kind: "repeat",
  body,
  min,
  max,
  lazy,
});

export const look = (body: Node, behind: boolean, negate: boolean): LookNode => ({
  kind: "look",
  body,
  behind,
  negate,
});

export const children = (node: Node): Node[] =>
  "items" in node ? node.items : "body" in node ? [node.body] : [];

/** A copy of `node` with each child replaced. */
export const mapChildren = (node: Node, replace: (child: Node) => Node): Node =>
  "items" in node
    ? { ...node, items: node.items.map((item) => replace(item)) }
    : "body" in node
      ? { ...node, body: replace(node.body) }
      : node;

/** Whether `test` holds for `node` or for any node inside it. */
export const someNode = (node: Node, test: (node: Node) => unknown): boolean => {
  if (test(node)) return true;
  if (node.kind === "set") return false;
  // With `some`, V8 takes ten times as long to optimise this, and a young process is slow to run an iterator.
  const inner = children(node);
  for (let index = 0; index < inner.length; index++) if (someNode(inner[index], test)) return true;
  return false;
};

/** The numbers of the groups inside `node`, rising. */
export const groupsIn = (node: Node): number[] => {
  const groups: number[] = [];
  someNode(node, (inner) => {
    if (inner.kind === "group") groups.push(inner.index);
  });
  return groups;
};
