import { type CharSet, intersect, type Node, subtract, union, unionAll } from "@regex-aot/syntax";
import { peekedUnits, UNITS_AND_EDGE, unitsOf } from "../tree/units.ts";

/** What is known about the rest of a pattern, from some place in it. */
export interface Follow {
  /** The next units with which it might match. */
  next: CharSet;
  /** The same, where the unit just read is in `WORD`. */
  nextAfterWord: CharSet;
  /** It matches wherever it is tried. */
  sure: boolean;
}

/** A backreference that may know the units with which its text begins. It is then never empty. */
export type KnownBackref = Node & { kind: "backref"; first?: CharSet };

/** The characters that are word characters under any flags. */
export const WORD: CharSet = [48, 58, 65, 91, 95, 96, 97, 123];

/** Nothing is left to match. */
export const AT_END: Follow = { next: UNITS_AND_EDGE, nextAfterWord: UNITS_AND_EDGE, sure: true };

export const eitherOf = (follows: readonly Follow[]): Follow => ({
  next: unionAll(follows.map(({ next }) => next)),
  nextAfterWord: unionAll(follows.map(({ nextAfterWord }) => nextAfterWord)),
  sure: follows.some(({ sure }) => sure),
});

const only = (next: CharSet): Follow => ({ next, nextAfterWord: next, sure: false });

const narrowed = (follow: Follow, allowed: CharSet, allowedAfterWord = allowed): Follow => ({
  next: intersect(follow.next, allowed),
  nextAfterWord: intersect(follow.nextAfterWord, allowedAfterWord),
  sure: false,
});

/** What is known just before `node`, given what is known just after it. */
export const before = (node: Node, follow: Follow, backward: boolean): Follow => {
  switch (node.kind) {
    case "set":
      return only(unitsOf(node, backward));
    case "sequence": {
      const items = backward ? node.items.toReversed() : node.items;
      // Nothing past a character bears on the first unit.
      const known = items.slice(0, items.findIndex(({ kind }) => kind === "set") + 1 || undefined);
      return known.reduceRight((after, item) => before(item, after, backward), follow);
    }
    case "choice":
      return eitherOf(node.items.map((item) => before(item, follow, backward)));
    case "repeat": {
      const entered = before(node.body, follow, backward);
      return node.min ? entered : eitherOf([entered, follow]);
    }
    case "group":
      return before(node.body, follow, backward);
    case "boundary":
      return narrowed(follow, UNITS_AND_EDGE, node.negate ? node.set : subtract(UNITS_AND_EDGE, node.set));
    case "look":
      if (node.behind !== backward) return narrowed(follow, UNITS_AND_EDGE);
      return narrowed(
        follow,
        peekedUnits(node) ?? (node.negate ? UNITS_AND_EDGE : before(node.body, AT_END, backward).next),
      );
    case "backref":
      return only((node as KnownBackref).first ?? union(follow.next, [0, 0x10000]));
    default:
      return { ...before(node.body, follow, backward), sure: false };
  }
};
