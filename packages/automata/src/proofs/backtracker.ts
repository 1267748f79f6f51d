import { ANY_LENGTH } from "@regex-aot/runtime";
import {
  ANY_UNIT,
  type CharSet,
  CODE_POINT_END,
  type LookNode,
  type Node,
  overlaps,
  type Pattern,
  type RepeatNode,
  repeat,
  type SetNode,
  setNode,
  someNode,
  UNIT_END,
  union,
} from "@regex-aot/syntax";
import { isUnicode, lengthOf } from "../tree/analysis.ts";
import { allowanceOf } from "./allowance.ts";
import { longestGroup, roughBound } from "./rough-bound.ts";

/** An instruction of a backtracking engine. Instructions refer to each other by their index. */
export type Instruction =
  | { kind: "char"; set: CharSet; next: number }
  | { kind: "fork"; ways: number[] }
  /** An assertion that the character on one side decides. */
  | { kind: "peek"; set: CharSet; behind: boolean; negate: boolean; steps: number; next: number }
  | { kind: "boundary"; set: CharSet; behind: true; negate: boolean; next: number }
  /** A lookahead, whose body runs from `trial` to a `found`. */
  | { kind: "ahead"; trial: number; negate: boolean; next: number }
  /** An assertion that takes `steps`, and may go either way. */
  | { kind: "doubt"; steps: number; next: number }
  /** An optional iteration runs from `enter` to `leave`, and fails if it is empty. */
  | { kind: "enter" | "leave"; next: number }
  | { kind: "match" | "found" };

/** The instruction that makes an attempt here, and if it fails, moves on by a character and starts again. */
export const SEARCH = 0;
/** The instruction that makes one attempt. */
export const ATTEMPT = 1;
const MATCH = 2;
const FOUND = 3;

/** A repeat with more optional iterations than this is taken to have no limit. */
const LARGE_COUNT = 32;

/**
 * What a backtracking engine tries for a pattern, in its order. Where that cannot be said exactly, the program tries
 * more, behind a `doubt`. It calls `spend` for each instruction.
 */
export const backtrackerOf = (pattern: Pattern<unknown>, spend: (work: number) => void): Instruction[] => {
  const any = isUnicode(pattern) ? [0, CODE_POINT_END] : ANY_UNIT;
  const fork = (...ways: number[]): Instruction & { kind: "fork" } => ({ kind: "fork", ways });
  const program: Instruction[] = [fork(), fork(), { kind: "match" }, { kind: "found" }];
  const add = (instruction: Instruction): number => {
    spend(16);
    return program.push(instruction) - 1;
  };
  const stepsOfLook = (look: LookNode): number => {
    if (look.body.kind === "set" && !pattern.written.merged.has(look.body)) return 1;
    const { fixed, perPlace } = roughBound(pattern, look)(ANY_LENGTH, false);
    // Rounding makes a small integer of it, without which engines box every count that it is added to.
    return perPlace === 0 && fixed >= 0 ? Math.floor(fixed) : Infinity;
  };
  const addDoubt = (next: number, steps = 1): number => add({ kind: "doubt", steps, next });

  // Anchors look at code units even under flag `u`, and so see half of a pair.
  const charsOf = ({ set, unicode }: SetNode): CharSet =>
    any !== ANY_UNIT && !unicode && overlaps(set, [0xd800, 0xe000]) ? union(set, [UNIT_END, any[1]]) : set;

  const addRepeat = ({ body, min, max, lazy }: RepeatNode, exit: number): number => {
    const isOpen = max - min > LARGE_COUNT;
    let next = exit;
    for (let left = isOpen ? 1 : max - min; left--; ) {
      const choice = fork();
      const here = add(choice);
      const after = isOpen ? here : next;
      const entry = lengthOf(body)[0]
        ? addNode(body, after)
        : add({ kind: "enter", next: addNode(body, add({ kind: "leave", next: after })) });
      choice.ways = lazy ? [exit, entry] : [entry, exit];
      next = here;
    }
    if (isOpen && max < Infinity) next = addDoubt(next);
    for (let left = min; left--; spend(1)) next = addNode(body, next);
    return next;
  };

  const addNode = (node: Node, next: number): number => {
    const branches = node.kind === "choice" ? node.items : pattern.written.merged.get(node);
    if (branches) return add({ kind: "fork", ways: branches.map((branch) => addNode(branch, next)) });
    switch (node.kind) {
      case "set":
        return add({ kind: "char", set: charsOf(node), next });
      case "sequence":
        return node.items.reduceRight((rest, item) => addNode(item, rest), next);
      case "repeat":
        return addRepeat(node, next);
      case "group":
        return addNode(node.body, next);
      case "boundary":
        return add({ kind: "boundary", set: node.set, behind: true, negate: node.negate, next });
      case "look": {
        const { body, behind, negate } = node;
        if (!behind && body.kind !== "set")
          return add({ kind: "ahead", trial: addNode(body, FOUND), negate, next });
        // Threads go only forward, so a lookbehind is charged for its worst case wherever it is tried.
        const steps = stepsOfLook(node);
        return body.kind === "set"
          ? add({ kind: "peek", set: charsOf(body), behind, negate, steps, next })
          : addDoubt(next, steps);
      }
      case "backref": {
        // It reads a copy of what its group read, or nothing.
        let set: CharSet = pattern.written.modifiers ? any : [];
        someNode(pattern.tree, (group) => {
          spend(1);
          if (group.kind !== "group" || !node.groups.includes(group.index)) return;
          someNode(group, (inner) => {
            spend(set.length);
            set = inner.kind === "backref" ? any : inner.kind === "set" ? union(set, inner.set) : set;
          });
        });
        return addDoubt(
          addRepeat(repeat(setNode(set, true), 0, longestGroup(pattern.tree, node.groups)), next),
        );
      }
      default:
        return addDoubt(addNode((node as Node & { body: Node }).body, next));
    }
  };

  // Under flag `u`, V8 also makes an attempt inside a surrogate pair. It reads nothing there, but assertions can hold
  // that hold nowhere else. The bounds give a pair the rate of one code unit, so that attempt must fit in the other's.
  let stepsInsidePair = allowanceOf(pattern).rate;
  const tryInsidePair = (at: number): void => {
    const instruction = program[at];
    stepsInsidePair -= "steps" in instruction ? instruction.steps : 1;
    if (stepsInsidePair < 0) spend(Infinity);
    if (instruction.kind === "char" || instruction.kind === "leave") return;
    if (instruction.kind === "fork") instruction.ways.forEach(tryInsidePair);
    if (instruction.kind === "ahead") tryInsidePair(instruction.trial);
    if ("next" in instruction) tryInsidePair(instruction.next);
  };

  program[ATTEMPT] = fork(addNode(pattern.tree, MATCH));
  program[SEARCH] = fork(ATTEMPT, add({ kind: "char", set: any, next: SEARCH }));
  if (any !== ANY_UNIT) tryInsidePair(ATTEMPT);
  return program;
};
