import {
  type CharSet,
  CODE_POINT_END,
  children,
  type Node,
  overlaps,
  type Pattern,
  union,
} from "@regex-aot/syntax";
import { isAnchored, lengthOf, memoised } from "../tree/analysis.ts";

/**
 * The steps that it takes to try a node at one place, and how often what follows it is tried in full. Where what
 * follows is sure to fail at its first character, that is counted among the steps.
 */
type Cost = [ways: number, steps: number];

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

  const longestGroup = (groups: number[], node = tree): number =>
    children(node).reduce(
      (longest, child) => Math.max(longest, longestGroup(groups, child)),
      node.kind === "group" && groups.includes(node.index) ? lengthOf(node)[1] : 0,
    );
  const longestCopy = memoised((node) => (node.kind === "backref" ? longestGroup(node.groups) : 0));

  return (root, length, atStart) => {
    // Heads look forward, so they say nothing inside a lookbehind.
    const headIn = (node: Node, backward: boolean): Head => (backward ? OPAQUE : headOf(node));

    const choiceCost = (branches: Node[], rest: Head, backward: boolean, mayBeAtStart: boolean): Cost => {
      let ways = 0;
      let steps = 0;
      let earlier = NOTHING;
      for (const branch of branches) {
        const head = inTurn(headIn(branch, backward), rest);
        const [ownWays, ownSteps] = costOf(branch, rest, backward, mayBeAtStart);
        const isDecided = !overlaps(head.first, earlier.first);
        ways = isDecided ? Math.max(ways, ownWays) : ways + ownWays;
        steps = isDecided ? Math.max(steps + head.steps, ownSteps + earlier.steps) : steps + ownSteps;
        earlier = either(earlier, head);
      }
      return [ways, steps];
    };

    const costOf = (node: Node, rest: Head, backward: boolean, mayBeAtStart: boolean): Cost => {
      const branches = branchesOf(node);
      if (branches) return choiceCost(branches, rest, backward, mayBeAtStart);
      if (node.kind === "backref") return [1, Math.min(length, longestCopy(node)) + 1];
      if (node.kind === "look") {
        const { body, behind } = node;
        if (!mayBeAtStart && body.kind === "set" && isAnchored(node, true)) return [0, 1];
        return [1, costOf(body, OPAQUE, behind, mayBeAtStart || behind)[1] + +(body.kind !== "set")];
      }
      if (node.kind === "repeat") {
        const head = headIn(node.body, backward);
        const again = head.emptyWays ? OPAQUE : inTurn(ONE_STEP, node.max > 1 ? either(head, rest) : rest);
        const [ways, steps] = costOf(node.body, again, backward, mayBeAtStart);
        // An optional iteration that reads nothing fails.
        const optional = Math.min(node.max - node.min, length + 1);
        const tries = series(ways, node.min + optional);
        const isDecided = !head.emptyWays && !overlaps(head.first, rest.first);
        if (!isDecided) return [ways ** node.min * series(ways, optional + 1), (steps + 1) * tries];
        return [Math.max(ways, 1) ** (node.min + optional), (steps + 1 + head.steps + rest.steps) * tries];
      }
      const parts = children(node);
      let ways = 1;
      let steps = parts.length ? 0 : 1;
      for (let index = parts.length, after = rest; index--; ) {
        const part = parts[backward ? parts.length - 1 - index : index];
        const [ownWays, ownSteps] = costOf(part, after, backward, mayBeAtStart);
        steps = ownWays ? ownSteps + ownWays * steps : ownSteps;
        ways = ownWays && ways && ownWays * ways;
        after = inTurn(headIn(part, backward), after);
      }
      return [ways, steps];
    };

    const [ways, steps] = costOf(root, OPAQUE, false, atStart);
    // Too large a power leaves NaN.
    return steps + ways >= 0 ? steps + Math.min(ways, 1) : Infinity;
  };
};
