import { BACKREF_IGNORE_CASE, BACKREF_UNICODE } from "@regex-aot/runtime";
import {
  type CharSet,
  choice,
  groupsIn,
  type Node,
  overlaps,
  type RepeatNode,
  type SetNode,
  someNode,
  subtract,
  unionAll,
} from "@regex-aot/syntax";
import { lengthOf } from "../tree/analysis.ts";
import { peekedUnits, SURROGATES, takesPairs, unitsOf } from "../tree/units.ts";
import { AT_END, before, eitherOf, type Follow, type KnownBackref, WORD } from "./follow.ts";
import { nonEmpty } from "./non-empty.ts";
import { scanOf, withLandmarks } from "./runs.ts";
import { type Branch, canResume, type Decision, type LoopStep, type Step, someStep } from "./steps.ts";

/** A longer run of one set is written as a loop. */
const MAX_UNROLLED = 4;
const MAX_OPTIONAL_COPIES = 32;
const EMPTY: Node = { kind: "sequence", items: [] };

/** Thrown for a tree that is too large, or that needs what direct code lacks. */
export class NotDirect extends Error {}

/** Puts branches whose first units overlap together, in their order. Order between clusters cannot matter. */
const clustersOf = (branches: Branch[]): Branch[][] => {
  let clusters: { first: CharSet; members: Branch[] }[] = [];
  for (const branch of branches) {
    const met = clusters.filter(({ first }) => overlaps(first, branch.first));
    clusters = clusters.filter((cluster) => !met.includes(cluster));
    clusters.push({
      first: unionAll([branch.first, ...met.map(({ first }) => first)]),
      members: [...met.flatMap(({ members }) => members), branch],
    });
  }
  return clusters.map(({ members }) => members);
};

const joinUnits = (steps: Step[]): Step[] => {
  const joined: Step[] = [];
  for (const step of steps) {
    const previous = joined.at(-1);
    if (step.kind === "units" && previous?.kind === "units") previous.sets.push(...step.sets);
    else joined.push(step);
  }
  return joined;
};

/** Turns a tree into steps, and decides for each choice how little it can get away with. */
export const lowerToSteps = (tree: Node, maxNodes: number): Step[] => {
  const groupLengths = new Map<number, number>();
  someNode(tree, (node) => {
    if (node.kind === "group") groupLengths.set(node.index, lengthOf(node)[1]);
  });
  let nodes = 0;

  const refuse = (): never => {
    throw new NotDirect();
  };
  const clear = (groups: number[]): Step[] => (groups.length ? [{ kind: "clear", groups }] : []);

  const branchOf = (node: Node, follow: Follow, backward: boolean): Branch => ({
    first: before(node, follow, backward).next,
    steps: lower(node, follow, backward),
    groups: groupsIn(node),
  });

  const decide = (branches: Branch[], firstIsFinal: boolean): Step[] => {
    const clusters = clustersOf(branches.filter(({ first }) => first.length)).map((members): Branch => {
      if (members.length === 1) return members[0];
      const isOrdered = firstIsFinal && !members.some(({ steps }) => steps.some(canResume));
      return {
        first: unionAll(members.map(({ first }) => first)),
        steps: [{ kind: "choice", decision: isOrdered ? "ordered" : "backtrack", branches: members }],
        groups: members.flatMap(({ groups }) => groups),
      };
    });
    if (clusters.length === 1) return clusters[0].steps;
    return clusters.length ? [{ kind: "choice", decision: "switch", branches: clusters }] : lower(choice([]));
  };

  const lowerRun = (node: RepeatNode, body: SetNode, follow: Follow, backward: boolean): Step[] => {
    const { min, lazy } = node;
    const max = lazy && follow.sure ? min : node.max;
    const { set } = body;
    const pairs = takesPairs(body);
    if (min === max && min <= MAX_UNROLLED && !pairs)
      return min ? [{ kind: "units", sets: Array(min).fill(set) }] : [];
    const exit = min && !subtract(set, WORD).length ? follow.nextAfterWord : follow.next;
    const isSettled = min === max || follow.sure || !overlaps(unitsOf(body, backward), exit);
    const mode = isSettled ? "possessive" : lazy ? "lazy" : "greedy";
    const run = { set, pairs, min, max, mode, exit } as const;
    return [{ kind: "run", ...run, scan: scanOf(run, backward), last: follow.sure }];
  };

  /** One more iteration. If it can fail and be come back from, it has to bring back the groups that it overwrote. */
  const iterationOf = (body: Node, after: Follow, exit: Follow, backward: boolean): Branch => {
    const branch = branchOf(body, after, backward);
    const isFinal = !overlaps(branch.first, exit.next) && !branch.steps.some(canResume);
    if (branch.groups.length && !isFinal) branch.steps.unshift({ kind: "keep", groups: branch.groups });
    return { ...branch, groups: [] };
  };

  const lowerLoop = (node: RepeatNode, follow: Follow, backward: boolean): LoopStep => {
    const { lazy } = node;
    const after = eitherOf([before(node.body, follow, backward), follow]);
    const body = iterationOf(node.body, { ...after, sure: after.sure && node.min < 2 }, follow, backward);
    let decision: Decision = "backtrack";
    if (!overlaps(body.first, follow.next)) decision = "switch";
    else if (follow.sure && !lazy && !body.steps.some(canResume)) decision = "ordered";
    return { kind: "loop", decision, body, min: node.min, max: node.max, lazy, exit: follow.next };
  };

  /** A counter cannot be part of what the stack or the memo keeps, so where they might, iterations are written out. */
  const lowerRepeat = (node: RepeatNode, follow: Follow, backward: boolean): Step[] => {
    const { body, min, max, lazy } = node;
    if (body.kind === "set") return lowerRun(node, body, follow, backward);
    const groups = groupsIn(body);
    const isNullable = !lengthOf(body)[0];
    if (max > MAX_UNROLLED && max < Infinity && !isNullable && lengthOf(body)[1] < Infinity) {
      const loop = lowerLoop(min === max ? { ...node, lazy: false } : node, follow, backward);
      if (min === max && !loop.body.steps.some(canResume)) loop.decision = "switch";
      if (!canResume(loop) && !someStep(loop.body.steps, ({ kind }) => kind === "sub"))
        return [...clear(min ? [] : groups), loop];
    }
    if (min > maxNodes || (max < Infinity && max - min > MAX_OPTIONAL_COPIES)) refuse();
    // The rewrite follows the order of the text, and may drop a group that can only be empty.
    const again = min === max || !isNullable ? body : ((backward ? undefined : nonEmpty(body)) ?? refuse());
    if (new Set(groupsIn(again)).size < new Set(groups).size) refuse();
    if (!min && max === 1) return lower(choice(lazy ? [EMPTY, again] : [again, EMPTY]), follow, backward);

    const inLoop = max === Infinity && min && !isNullable ? 1 : 0;
    const optional = { ...node, body: again, min: inLoop };
    let steps: Step[] = [];
    let after = follow;
    if (max === Infinity) steps = [lowerLoop(optional, follow, backward)];
    for (let count = min; count < max && max < Infinity; count++) {
      const taken = iterationOf(again, after, follow, backward);
      const branches = [{ ...taken, steps: [...taken.steps, ...steps] }, branchOf(EMPTY, follow, backward)];
      steps = decide(lazy ? branches.reverse() : branches, follow.sure);
      after = before(optional, follow, backward);
    }
    if (min < max) after = before(optional, follow, backward);
    const required = lower({ kind: "sequence", items: Array(min - inLoop).fill(body) }, after, backward);
    return [...clear(min ? [] : groups), ...required, ...steps];
  };

  const lower = (node: Node, follow = AT_END, backward = false): Step[] => {
    if (++nodes > maxNodes) refuse();
    switch (node.kind) {
      case "set":
        return lowerRun({ kind: "repeat", body: node, min: 1, max: 1, lazy: false }, node, follow, backward);
      case "sequence": {
        const parts: Step[][] = [];
        let after = follow;
        for (const item of backward ? node.items : node.items.toReversed()) {
          parts.push(lower(item, after, backward));
          after = before(item, after, backward);
        }
        return withLandmarks(joinUnits(parts.reverse().flat()), backward);
      }
      case "choice": {
        const [min, max] = lengthOf(node);
        const groups = [...new Set(groupsIn(node))];
        const branches = node.items.map((item) => branchOf(item, follow, backward));
        return [...clear(groups), ...decide(branches, follow.sure || (min === max && !groups.length))];
      }
      case "repeat":
        return lowerRepeat(node, follow, backward);
      case "group": {
        const [start, end] = [2 * node.index, 2 * node.index + 1];
        const steps = lower(node.body, follow, backward);
        return [
          { kind: "save", slot: backward ? end : start },
          ...steps,
          { kind: "save", slot: backward ? start : end },
        ];
      }
      case "boundary":
        return [{ kind: "boundary", set: node.set, negate: node.negate }];
      case "look": {
        const set = peekedUnits(node);
        if (set) return [{ kind: "peek", set, behind: node.behind }];
        const steps = lower(node.body, AT_END, node.behind);
        return [
          { kind: "sub", role: node.negate ? "fails" : "holds", backward: node.behind, steps },
          ...clear(node.negate ? groupsIn(node.body) : []),
        ];
      }
      case "atomic": {
        const { body } = node;
        if (body.kind === "repeat" && body.body.kind === "set" && !body.lazy) {
          const run = lower(body, follow, backward);
          if (!run.some(canResume)) return run;
        }
        return [{ kind: "sub", role: "atomic", backward, steps: lower(body, AT_END, backward) }];
      }
      case "backref": {
        if (node.partial) refuse();
        const flags = (node.ignoreCase ? BACKREF_IGNORE_CASE : 0) | (node.unicode ? BACKREF_UNICODE : 0);
        const { first } = node as KnownBackref;
        return node.groups.map((group) => {
          const max = groupLengths.get(group) ?? 0;
          const isOneUnit = first && max === 1 && !(node.unicode && overlaps(first, SURROGATES));
          return { kind: "backref", group, flags, max, holds: isOneUnit ? "one unit" : first && "some text" };
        });
      }
      case "nonEmpty":
        if (node.body.kind === "backref" && node.body.groups.length === 1)
          return lower(node.body, follow, backward).map((step) => ({ ...step, nonEmpty: true }));
        return lower((groupsIn(node).length ? undefined : nonEmpty(node.body)) ?? refuse(), follow, backward);
      default:
        return refuse();
    }
  };

  return lower(tree);
};
