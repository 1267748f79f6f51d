import {
  type BackrefNode,
  type CharSet,
  groupsIn,
  type Node,
  type Pattern,
  type RepeatNode,
  type SetNode,
  sizeOf,
  someNode,
} from "@regex-aot/syntax";
import { branchesOf } from "../proofs/heads.ts";
import { lengthOf } from "../tree/analysis.ts";

/** Unlike the program that the proofs follow, this one is exact. It tries just what the standard's matcher tries. */
export type Instruction =
  | { kind: "char"; node: SetNode; backward: boolean; next: Instruction }
  | Fork
  | { kind: "boundary"; set: CharSet; negate: boolean; next: Instruction }
  | { kind: "look"; body: Instruction; negate: boolean; next: Instruction }
  | { kind: "backref"; node: BackrefNode; backward: boolean; next: Instruction }
  /** Only a group that a backreference reads has these. An iteration clears the groups inside it. */
  | { kind: "open" | "close" | "clear"; group: number; next: Instruction }
  /** An optional iteration runs from `enter` to `leave`, and fails if it is empty. */
  | { kind: "enter" | "leave"; next: Instruction }
  | { kind: "match" };

export interface Fork {
  kind: "fork";
  id: number;
  ways: Instruction[];
}

/** An instruction is kept, so it counts for more than a step. */
const INSTRUCTION_WORK = 4;

const MATCH: Instruction = { kind: "match" };

/** No text on which steps are counted gives a repeat this many iterations, so a higher limit is as good as none. */
const UNREACHED_COUNT = 1024;

/** The set of a single letter holds its other cases too. */
const MOST_CASES = 3;

/** V8 makes a class of the single characters in a longer choice, so it does not try one of them twice. */
const withoutTwins = (branches: Node[]): Node[] => {
  if (branches.length < 3) return branches;
  const seen = new Set<string>();
  return branches.filter(
    (branch) =>
      branch.kind !== "set" || sizeOf(branch.set) > MOST_CASES || seen.size < seen.add(`${branch.set}`).size,
  );
};

/** The first instruction of an attempt. A repeat that has a limit gets at most `mostOptional` optional iterations. */
export const instructionsOf = (
  { tree, written }: Pattern<unknown>,
  spend: (work: number) => void,
  mostOptional: number,
): Instruction => {
  const readGroups = new Set<number>();
  someNode(tree, (node) => {
    if (node.kind === "backref") for (const group of node.groups) readGroups.add(group);
  });
  let forks = 0;
  const fork = (ways: Instruction[]): Fork => ({ kind: "fork", id: forks++, ways });

  const addRepeat = ({ body, min, max, lazy }: RepeatNode, exit: Instruction, backward: boolean) => {
    const cleared = readGroups.size ? groupsIn(body).filter((group) => readGroups.has(group)) : [];
    const iteration = (after: Instruction): Instruction =>
      cleared.reduce<Instruction>(
        (next, group) => ({ kind: "clear", group, next }),
        add(body, after, backward),
      );
    const optional = max === Infinity ? Infinity : Math.min(max - min, mostOptional);
    const isOpen = optional > UNREACHED_COUNT;
    let next = exit;
    for (let left = isOpen ? 1 : optional; left--; ) {
      const choice = fork([]);
      const after = isOpen ? choice : next;
      const entry: Instruction = lengthOf(body)[0]
        ? iteration(after)
        : { kind: "enter", next: iteration({ kind: "leave", next: after }) };
      choice.ways = lazy ? [exit, entry] : [entry, exit];
      next = choice;
    }
    for (let left = min; left--; ) next = iteration(next);
    return next;
  };

  const add = (node: Node, next: Instruction, backward: boolean): Instruction => {
    spend(INSTRUCTION_WORK);
    const branches = branchesOf(node, written);
    if (branches) return fork(withoutTwins(branches).map((branch) => add(branch, next, backward)));
    switch (node.kind) {
      case "set":
        return { kind: "char", node, backward, next };
      case "sequence": {
        const lastFirst = backward ? node.items : [...node.items].reverse();
        return lastFirst.reduce((rest, item) => add(item, rest, backward), next);
      }
      case "repeat":
        return addRepeat(node, next, backward);
      case "group": {
        const group = node.index;
        if (!readGroups.has(group)) return add(node.body, next, backward);
        return { kind: "open", group, next: add(node.body, { kind: "close", group, next }, backward) };
      }
      case "boundary":
        return { kind: "boundary", set: node.set, negate: node.negate, next };
      case "look":
        return { kind: "look", body: add(node.body, MATCH, node.behind), negate: node.negate, next };
      case "backref":
        return { kind: "backref", node, backward, next };
      default:
        throw new TypeError(`The host's RegExp has no syntax for a node of the kind "${node.kind}"`);
    }
  };

  return add(tree, MATCH, false);
};
