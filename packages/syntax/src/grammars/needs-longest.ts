import { ANY_UNIT, type CharSet, CODE_POINT_END, overlaps, union } from "../char-set.ts";
import { children, type Node, someNode } from "../tree.ts";
import { fail } from "./scanner.ts";

/** The characters that a node can start with, those it can go on with where it could end, and if it can be empty. */
type Outline = [first: CharSet, further: CharSet, empty: boolean];

/** Branches are compared in pairs, so only this many are. */
const MOST_COMPARED = 99;

/** Larger sets count as holding everything, so that a long pattern does not take quadratic time. */
const MOST_BOUNDARIES = 999;

const itemsOf = (node: Node): Node[] => (node.kind === "sequence" ? node.items : [node]);

/** Whether two branches differ in one of their leading characters, so that they never match at one place. */
const diverge = (one: Node, other: Node): boolean => {
  for (let index = 0; ; index++) {
    const left = itemsOf(one)[index];
    const right = itemsOf(other)[index];
    if (left?.kind !== "set" || right?.kind !== "set") return false;
    if (!overlaps(left.set, right.set)) return true;
  }
};

const isEnd = (node?: Node): boolean =>
  node?.kind === "look" &&
  node.negate &&
  !node.behind &&
  "set" in node.body &&
  `${node.body.set}` === `${ANY_UNIT}`;

/**
 * Without such nodes, a pattern is a row of runs of characters. Of any two ways to match it, taking the later
 * end of each run is a way too, so one way is best for every run at once, and both sets of rules find it.
 */
const breaksRuns = (node: Node): boolean =>
  node.kind === "repeat" ? node.body.kind !== "set" : node.kind === "choice" || node.kind === "backref";

/** What only an interpolated piece can bring in. */
const isForeign = (node: Node): boolean =>
  node.kind === "look"
    ? node.body.kind !== "set"
    : node.kind === "repeat"
      ? node.lazy
      : node.kind === "atomic" || node.kind === "check" || node.kind === "nonEmpty";

/**
 * Whether POSIX's rules could give another match or other groups than JavaScript's, for the tree of the
 * pattern that was translated last. They cannot where the text always decides, where the only decision is how
 * often to repeat something of one length, in a row of runs, or where there is no group and the match must
 * reach the end. Throws if they could, but do not cover an interpolated piece.
 */
export const needsLongest = (tree: Node): boolean => {
  let ambiguous = false;
  let decisions = 0;
  /** The outlines of the groups that take part in every match. */
  const certain: Outline[] = [];

  const outline = (node: Node, always: boolean): Outline => {
    const { kind } = node;
    if (kind === "set") return [node.set, [], false];
    if (kind === "backref") {
      const group = certain[node.groups[0]];
      if (group) return [group[0], [], group[2]];
      // To a group that took no part, it fails in POSIX and is empty in JavaScript.
      ambiguous = true;
    }
    let [first, further, empty]: Outline = [[], [], kind !== "choice"];
    if (kind === "choice" || kind === "backref") decisions += 2;
    (kind === "look" ? [] : children(node)).forEach((child, index, all) => {
      const before = decisions;
      const [start, onward, optional] = outline(
        child,
        always && kind !== "choice" && !(kind === "repeat" && !node.min),
      );
      if (kind === "choice") {
        ambiguous ||=
          empty ||
          (overlaps(first, start) &&
            (index > MOST_COMPARED || all.slice(0, index).some((other) => !diverge(other, child))));
        first = union(first, start);
        empty = optional;
        further = union(union(further, onward), empty ? first : []);
      } else {
        ambiguous ||= overlaps(further, start);
        if (empty) first = union(first, start);
        further = optional ? union(further, onward) : onward;
        empty &&= optional;
      }
      if (kind === "repeat") {
        ambiguous ||= optional || (node.max > 1 && overlaps(onward, start));
        decisions += optional || decisions > before ? 2 : +(node.min < node.max);
        if (node.min < node.max) further = union(further, start);
        empty ||= !node.min;
      }
      if (first.length + further.length > MOST_BOUNDARIES) first = further = [0, CODE_POINT_END];
    });
    if (kind === "group" && always) certain[node.index] = [first, further, empty];
    return [first, further, empty];
  };

  outline(tree, true);
  const needed =
    ambiguous &&
    decisions > 1 &&
    someNode(tree, breaksRuns) &&
    (!isEnd(itemsOf(tree).slice(-1)[0]) || someNode(tree, ({ kind }) => kind === "group"));
  if (needed && someNode(tree, isForeign)) {
    fail("A lookaround, check, atomic group or lazy repeat cannot follow POSIX's rules", "group", 0);
  }
  return needed;
};
