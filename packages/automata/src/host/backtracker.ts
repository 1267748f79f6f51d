import {
  type CharSet,
  CODE_POINT_END,
  type Node,
  overlaps,
  type Pattern,
  parsePattern,
  type RepeatNode,
  repeat,
  type SetNode,
  setNode,
  someNode,
  UNIT_END,
  union,
} from "@regex-aot/syntax";
import { isSticky, isUnicode, lengthOf } from "../tree/analysis.ts";

/** A step of a backtracking engine. Steps refer to each other by their index. */
export type Step =
  | { kind: "char"; set: CharSet; next: number }
  | { kind: "fork"; ways: number[] }
  /** An assertion that the character on one side decides. */
  | { kind: "peek"; set: CharSet; behind: boolean; negate: boolean; next: number }
  | { kind: "boundary"; set: CharSet; negate: boolean; next: number }
  /** An assertion that may go either way, after it has tried the steps from `trial` on. */
  | { kind: "doubt"; trial?: number; next: number }
  /** An optional iteration runs from `enter` to `leave`, and fails if it is empty. */
  | { kind: "enter"; next: number }
  | { kind: "leave"; enter: number; next: number }
  | { kind: "stop" }
  | { kind: "match" };

/** The order in which a backtracking engine tries things for one pattern, with its search for a start. */
export interface Backtracker {
  steps: Step[];
  start: number;
}

/** Thrown where the analysis gives up. */
export class Unsure extends Error {}

const MAX_STEPS = 20_000;
/** A count this large multiplies the time much as an open one does, so the repeat is taken to go on. */
export const LARGE_COUNT = 16;
const ANY: CharSet = [0, CODE_POINT_END];

const BAR_OR_UNIT = /\\.|\[(?:\\.|[^\\\]])*\]|\|/gs;
/** Under flag `v`, a class holds a bare `|` only in `\q{…}`. */
const BAR_OR_SET_UNIT = /\\q\{(?:\\u\{\w*\}|\\[^u]|\\u(?!\{)|[^\\}])*\}|\\.|\|/gs;

/** The parser makes one set of `a|a`, where the host tries both. An empty piece in a branch keeps them apart. */
export const treeAsWritten = ({ source, flags }: Pattern<unknown>): Node =>
  parsePattern(
    source.replace(flags.includes("v") ? BAR_OR_SET_UNIT : BAR_OR_UNIT, (unit) =>
      unit === "|" ? "|(?:){1}" : unit,
    ),
    flags,
  ).tree;

export const backtrackerOf = (pattern: Pattern<unknown>, tree: Node): Backtracker => {
  const steps: Step[] = [];
  const add = (step: Step): number => {
    if (steps.length === MAX_STEPS) throw new Unsure("it is too large to analyse");
    return steps.push(step) - 1;
  };

  // Anchors look at code units even under flag `u`, and so see half of a pair.
  const charsOf = ({ set, unicode }: SetNode): CharSet =>
    isUnicode(pattern) && !unicode && overlaps(set, [0xd800, 0xe000])
      ? union(set, [UNIT_END, CODE_POINT_END])
      : set;

  const longestCapture = (groups: readonly number[]): number => {
    let longest = 0;
    someNode(tree, (node) => {
      if (node.kind === "group" && groups.includes(node.index))
        longest = Math.max(longest, lengthOf(node)[1]);
    });
    return longest;
  };

  const addRepeat = ({ body, min, max, lazy }: RepeatNode, exit: number): number => {
    let next = exit;
    if (max >= LARGE_COUNT && max < Infinity) {
      const further = add({ kind: "doubt", next: addRepeat(repeat(body, 1, Infinity), exit) });
      next = add({ kind: "fork", ways: [further, exit] });
    }
    for (let left = max === Infinity ? 1 : max - min; left > 0; left--) {
      const enter = { kind: "enter" as const, next };
      const entry = add(enter);
      const fork = add({ kind: "fork", ways: lazy ? [exit, entry] : [entry, exit] });
      enter.next = addNode(body, add({ kind: "leave", enter: entry, next: max === Infinity ? fork : next }));
      next = fork;
    }
    for (let left = Math.min(min, MAX_STEPS); left > 0; left--) next = addNode(body, next);
    return next;
  };

  const addNode = (node: Node, next: number): number => {
    switch (node.kind) {
      case "set":
        return add({ kind: "char", set: charsOf(node), next });
      case "sequence":
        return node.items.reduceRight((rest, item) => addNode(item, rest), next);
      case "choice":
        return add({ kind: "fork", ways: node.items.map((item) => addNode(item, next)) });
      case "repeat":
        return addRepeat(node, next);
      case "group":
        return addNode(node.body, next);
      case "boundary":
        return add({ ...node, next });
      case "look": {
        const { body, behind, negate } = node;
        if (body.kind === "set") return add({ kind: "peek", set: charsOf(body), behind, negate, next });
        if (behind && lengthOf(body)[1] === Infinity) throw new Unsure("its lookbehind has no length limit");
        // A lookbehind of bounded length has as many paths in one direction as in the other.
        return add({ kind: "doubt", trial: addNode(body, add({ kind: "stop" })), next });
      }
      case "backref":
        return add({
          kind: "doubt",
          next: addRepeat(repeat(setNode(ANY), 0, longestCapture(node.groups)), next),
        });
      default:
        return add({ kind: "doubt", next: addNode(node.body, next) });
    }
  };

  const body = addNode(tree, add({ kind: "match" }));
  if (isSticky(pattern)) return { steps, start: body };
  const start = add({ kind: "fork", ways: [body, steps.length + 1] });
  add({ kind: "char", set: ANY, next: start });
  return { steps, start };
};
