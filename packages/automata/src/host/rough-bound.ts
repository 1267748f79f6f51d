import {
  type CharSet,
  CODE_POINT_END,
  children,
  type Node,
  overlaps,
  type Pattern,
  type RepeatNode,
  union,
} from "@regex-aot/syntax";
import { isAnchored, lengthOf, memoised } from "../tree/analysis.ts";

/**
 * The steps that it takes to try a node at one place, and how often what follows it is tried in full. Where what
 * follows is sure to fail at its first character, that is counted among the steps.
 */
type Cost = [ways: number, steps: number];

/** A node's cost on a text of `length`. All the work on sets has been done, so that it can be asked again cheaply. */
type Costing = (length: number, mayBeAtStart: boolean) => Cost;

const ONE_TEST: Costing = () => [1, 1];

/** What a node, or the rest of the pattern, does before it has read a character. */
interface Head {
  /** The characters that it can read first. -1 stands for the end of the text. */
  first: CharSet;
  /** The ways to get through it without reading, and the steps to try them, if the next character is none of those. */
  emptyWays: number;
  steps: number;
}

/** The head of what may succeed whatever comes next. */
const OPAQUE: Head = { first: [-1, CODE_POINT_END], emptyWays: 0, steps: 0 };
const NOTHING: Head = { first: [], emptyWays: 0, steps: 0 };
const ONE_STEP: Head = { first: [], emptyWays: 1, steps: 1 };

const inTurn = (head: Head, rest: Head): Head =>
  head.emptyWays
    ? {
        first: union(head.first, rest.first),
        emptyWays: head.emptyWays * rest.emptyWays,
        steps: head.steps + head.emptyWays * rest.steps,
      }
    : head;

const either = (one: Head, other: Head): Head => ({
  first: union(one.first, other.first),
  emptyWays: one.emptyWays + other.emptyWays,
  steps: one.steps + other.steps,
});

/** The most code units that one of these groups can hold. */
export const longestGroup = (node: Node, groups: number[]): number =>
  children(node).reduce(
    (longest, child) => Math.max(longest, longestGroup(child, groups)),
    node.kind === "group" && groups.includes(node.index) ? lengthOf(node)[1] : 0,
  );

/** 1 + ratio + ratio² + …, with `count` terms. */
const series = (ratio: number, count: number): number =>
  ratio === 1 ? count : (ratio ** count - 1) / (ratio - 1);

/**
 * Gives the most steps of one attempt at a node, on a text of `length`. That takes one walk of the tree. It knows only
 * where the next character decides a choice, and takes every other character to fit every set.
 */
export const roughBound = ({
  tree,
  written,
}: Pattern<unknown>): ((node: Node, length: number, atStart: boolean) => number) => {
  const branchesOf = (node: Node): Node[] | undefined =>
    node.kind === "choice" ? node.items : written.merged.get(node);

  const headOf: (node: Node) => Head = memoised((node) => {
    const branches = branchesOf(node);
    if (branches) return branches.map(headOf).reduce(either);
    if (node.kind === "set") return { first: node.set, emptyWays: 0, steps: 1 };
    if (node.kind === "sequence")
      return node.items.reduce(
        (head, item) => (head.emptyWays ? inTurn(head, headOf(item)) : head),
        ONE_STEP,
      );
    if (node.kind === "group") return headOf(node.body);
    if (
      node.kind === "boundary" ||
      (node.kind === "look" && node.body.kind === "set" && !branchesOf(node.body))
    )
      return ONE_STEP;
    if (node.kind !== "repeat" || headOf(node.body).emptyWays) return OPAQUE;
    const { first, steps } = headOf(node.body);
    return { first, emptyWays: +!node.min, steps: steps + 1 };
  });

  // Heads look forward, so they say nothing inside a lookbehind.
  const headIn = (node: Node, backward: boolean): Head => (backward ? OPAQUE : headOf(node));

  const choiceCost = (branches: Node[], rest: Head, backward: boolean): Costing => {
    let earlier = NOTHING;
    const parts = branches.map((branch) => {
      const head = inTurn(headIn(branch, backward), rest);
      const isDecided = !overlaps(head.first, earlier.first);
      const part = {
        cost: costOf(branch, rest, backward),
        isDecided,
        own: head.steps,
        before: earlier.steps,
      };
      earlier = either(earlier, head);
      return part;
    });
    return (length, mayBeAtStart) => {
      let ways = 0;
      let steps = 0;
      for (const { cost, isDecided, own, before } of parts) {
        const [ownWays, ownSteps] = cost(length, mayBeAtStart);
        ways = isDecided ? Math.max(ways, ownWays) : ways + ownWays;
        steps = isDecided ? Math.max(steps + own, ownSteps + before) : steps + ownSteps;
      }
      return [ways, steps];
    };
  };

  const repeatCost = ({ body, min, max }: RepeatNode, rest: Head, backward: boolean): Costing => {
    const head = headIn(body, backward);
    const again = head.emptyWays ? OPAQUE : inTurn(ONE_STEP, max > 1 ? either(head, rest) : rest);
    const cost = costOf(body, again, backward);
    const isDecided = !head.emptyWays && !overlaps(head.first, rest.first);
    const toDecide = head.steps + rest.steps;
    return (length, mayBeAtStart) => {
      const [ways, steps] = cost(length, mayBeAtStart);
      // An optional iteration that reads nothing fails.
      const optional = Math.min(max - min, length + 1);
      const tries = series(ways, min + optional);
      if (!isDecided) return [ways ** min * series(ways, optional + 1), (steps + 1) * tries];
      return [Math.max(ways, 1) ** (min + optional), (steps + 1 + toDecide) * tries];
    };
  };

  const sequenceCost = (items: Node[], rest: Head, backward: boolean): Costing => {
    let after = rest;
    const lastToFirst = (backward ? items : [...items].reverse()).map((item) => {
      const cost = costOf(item, after, backward);
      after = inTurn(headIn(item, backward), after);
      return cost;
    });
    return (length, mayBeAtStart) => {
      let ways = 1;
      let steps = 0;
      for (const cost of lastToFirst) {
        if (cost === ONE_TEST) {
          steps++;
          continue;
        }
        const [ownWays, ownSteps] = cost(length, mayBeAtStart);
        steps = ownWays ? ownSteps + ownWays * steps : ownSteps;
        ways = ownWays && ways && ownWays * ways;
      }
      return [ways, steps];
    };
  };

  const costOf = (node: Node, rest: Head, backward: boolean): Costing => {
    const branches = branchesOf(node);
    if (branches) return choiceCost(branches, rest, backward);
    if (node.kind === "repeat") return repeatCost(node, rest, backward);
    if (node.kind === "backref") {
      const longest = longestGroup(tree, node.groups);
      return (length) => [1, Math.min(length, longest) + 1];
    }
    if (node.kind === "look") {
      const { body, behind } = node;
      const isStart = body.kind === "set" && isAnchored(node, true);
      const cost = costOf(body, OPAQUE, behind);
      return (length, mayBeAtStart) =>
        isStart && !mayBeAtStart
          ? [0, 1]
          : [1, cost(length, mayBeAtStart || behind)[1] + +(body.kind !== "set")];
    }
    const parts = children(node);
    return parts.length ? sequenceCost(parts, rest, backward) : ONE_TEST;
  };

  const costOfRoot = memoised((root) => costOf(root, OPAQUE, false));
  return (root, length, atStart) => {
    const [ways, steps] = costOfRoot(root)(length, atStart);
    // Too large a power leaves NaN.
    return steps + ways >= 0 ? steps + Math.min(ways, 1) : Infinity;
  };
};
