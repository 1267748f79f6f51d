import { type CharSet, CODE_POINT_END, type Node, union, type Written } from "@regex-aot/syntax";

/** What a node, or the rest of the pattern, does before it has read a character. */
export interface Head {
  /** The characters that it can read first. -1 stands for the end of the text. */
  first: CharSet;
  /** The ways to get through it without reading, and the steps to try them, if the next character is none of those. */
  emptyWays: number;
  steps: number;
}

/** The head of what may succeed whatever comes next. */
export const OPAQUE: Head = { first: [-1, CODE_POINT_END], emptyWays: 0, steps: 0 };
export const ONE_STEP: Head = { first: [], emptyWays: 1, steps: 1 };

export const inTurn = (head: Head, rest: Head): Head =>
  head.emptyWays
    ? {
        first: union(head.first, rest.first),
        emptyWays: head.emptyWays * rest.emptyWays,
        steps: head.steps + head.emptyWays * rest.steps,
      }
    : head;

export const either = (one: Head, other: Head): Head => ({
  first: union(one.first, other.first),
  emptyWays: one.emptyWays + other.emptyWays,
  steps: one.steps + other.steps,
});

/** The branches that the host tries for a node. The tree may have merged them into one set. */
export const branchesOf = (node: Node, { merged }: Written): Node[] | undefined =>
  node.kind === "choice" ? node.items : merged.get(node);

/** Returns the function that gives the head of any node of one pattern. */
export const headsOf = (written: Written): ((node: Node) => Head) => {
  const known = new Map<Node, Head>();
  const compute = (node: Node): Head => {
    const branches = branchesOf(node, written);
    if (branches) return branches.map(headOf).reduce(either);
    if (node.kind === "set") return { first: node.set, emptyWays: 0, steps: 1 };
    if (node.kind === "sequence") {
      let head = ONE_STEP;
      for (let index = 0; head.emptyWays && index < node.items.length; index++)
        head = inTurn(head, headOf(node.items[index]));
      return head;
    }
    if (node.kind === "group") return headOf(node.body);
    if (
      node.kind === "boundary" ||
      (node.kind === "look" && node.body.kind === "set" && !branchesOf(node.body, written))
    )
      return ONE_STEP;
    if (node.kind !== "repeat" || headOf(node.body).emptyWays) return OPAQUE;
    const { first, steps } = headOf(node.body);
    return { first, emptyWays: +!node.min, steps: steps + 1 };
  };
  const headOf = (node: Node): Head => {
    let head = known.get(node);
    if (!head) {
      head = compute(node);
      known.set(node, head);
    }
    return head;
  };
  return headOf;
};
