import {
  ASSERT,
  BACKREF,
  BACKREF_IGNORE_CASE,
  BACKREF_PARTIAL,
  BACKREF_UNICODE,
  CHECK,
  CLEAR,
  FAIL,
  IF_MOVED,
  MATCH,
  type Program,
  SAVE,
  SET,
  SPLIT,
  SUB,
  SUB_ATOMIC,
  SUB_NEGATE,
} from "@regex-aot/runtime";
import {
  type CharSet,
  groupsIn,
  type Node,
  type RepeatNode,
  type SetNode,
  someNode,
  subtract,
} from "@regex-aot/syntax";
import { lengthOf, spine } from "../tree/analysis.ts";
import { factor } from "../tree/factor.ts";
import { ASTRAL, astralPart, PAIR_TRAILS, peekSet, symbolsOf } from "../tree/symbol-sets.ts";

/** Truth tables for `ASSERT`. */
const AHEAD_IN_SET = 0b1010;
const BEHIND_IN_SET = 0b1100;
const ALWAYS = 0b1111;

/**
 * Compiles trees to one program, which reads from right to left if `reversed`. `groupCount` includes group 0;
 * with 0, nothing is captured, which is what a DFA needs.
 */
export const compileProgram = (trees: readonly Node[], groupCount = 0, reversed = false): Program => {
  const code = [FAIL, 0, 0, 0];
  const sets: CharSet[] = [];
  const setNumbers = new Map<string, number>();
  const unmovedCopies = new Set<number>();
  const groupsAreRead = trees.some((tree) =>
    someNode(tree, ({ kind }) => kind === "backref" || kind === "check"),
  );
  let slotCount = Math.max(2, 2 * groupCount);

  const add = (op: number, next: number, a: number, b = 0): number => code.push(op, next, a, b) - 4;

  const setNumber = (set: CharSet): number => {
    const key = `${set}`;
    if (!setNumbers.has(key)) setNumbers.set(key, sets.push(set) - 1);
    return setNumbers.get(key) as number;
  };

  const cannotFail = (pc: number): boolean =>
    code[pc] === MATCH || (code[pc] === SAVE && cannotFail(code[pc + 1]));
  const split = (first: number, second: number): number => add(SPLIT, first, second, +cannotFail(second));

  /**
   * Copies what can be reached from `entry` without consuming text, such that the copy fails on reaching `exit`.
   * That is JavaScript's rule against empty iterations, settled before the program runs.
   */
  const mustConsume = (entry: number, exit: number): number => {
    const copies = new Map([[exit, FAIL]]);
    const copyOf = (pc: number): number => {
      if (!copies.has(pc)) {
        if (code[pc] === FAIL || code[pc] === SET || unmovedCopies.has(pc)) return pc;
        copies.set(pc, add(code[pc], code[pc + 1], code[pc + 2], code[pc] === SPLIT ? 0 : code[pc + 3]));
        unmovedCopies.add(code.length - 4);
      }
      return copies.get(pc) as number;
    };
    const result = copyOf(entry);
    for (const copy of copies.values()) {
      const op = code[copy];
      const next = code[copy + 1];
      if (op === BACKREF || (op === SUB && code[copy + 3] & SUB_ATOMIC))
        code[copy + 1] = add(IF_MOVED, next, copyOf(next));
      else if (op !== FAIL) code[copy + 1] = copyOf(next);
      if (op === SPLIT) code[copy + 2] = copyOf(code[copy + 2]);
    }
    return result;
  };

  const clear = (groups: number[], next: number): number =>
    groupCount && groups.length ? add(CLEAR, next, 2 * groups[0], 2 * groups[groups.length - 1] + 2) : next;

  const lowered = new Map<Node, number[]>();
  const emitSet = (node: SetNode, next: number, backward: boolean): number => {
    if (!lowered.has(node)) {
      const astral = astralPart(node);
      lowered.set(
        node,
        (astral.length ? [subtract(node.set, ASTRAL), astral, PAIR_TRAILS] : [symbolsOf(node)]).map(
          setNumber,
        ),
      );
    }
    const [single, lead, trail] = lowered.get(node) as number[];
    const pc = add(SET, next, single);
    return lead === undefined
      ? pc
      : split(pc, add(SET, add(SET, next, backward ? lead : trail), backward ? trail : lead));
  };

  const emitRepeat = ({ body, min, max, lazy }: RepeatNode, next: number, backward: boolean): number => {
    const groups = groupsIn(body);
    // A group that every iteration sets anew needs no clearing, unless something reads it on the way.
    const stale = groupsAreRead || spine(body).some((item) => groupsIn(item).length) ? groups : [];
    const iteration = (after: number): number => clear(stale, emit(body, after, backward));
    const optional = (entry: number, after: number): [number, number] => {
      const again = lengthOf(body)[0] ? entry : mustConsume(entry, after);
      return lazy ? [next, again] : [again, next];
    };
    let pc = next;
    let required = min;
    if (max === Infinity) {
      const loop = split(FAIL, lazy ? FAIL : next);
      const entry = iteration(loop);
      [code[loop + 1], code[loop + 2]] = optional(entry, loop);
      if (body.kind === "set" && code[entry] === SET) code[entry + 3] = next;
      pc = required-- ? entry : loop;
    } else for (let count = min; count < max; count++) pc = split(...optional(iteration(pc), pc));
    for (; required > 0; required--) pc = iteration(pc);
    return pc;
  };

  const emitBody = (body: Node, next: number, backward: boolean, flags: number): number => {
    const groups = groupsIn(body);
    // Clearing records the old values, which nothing else would put back once the body has matched.
    return clear(groups, add(SUB, next, emit(body, add(MATCH, 0, 0), backward), flags | +backward));
  };

  const emit = (node: Node, next: number, backward: boolean): number => {
    switch (node.kind) {
      case "set":
        return emitSet(node, next, backward);
      case "sequence":
        return node.items[backward ? "reduce" : "reduceRight"](
          (pc: number, item) => emit(item, pc, backward),
          next,
        );
      case "choice":
        return node.items
          .map((item) => emit(item, next, backward))
          .reduceRight((rest, first) => split(first, rest));
      case "repeat":
        return emitRepeat(node, next, backward);
      case "group": {
        if (!groupCount) return emit(node.body, next, backward);
        const slot = 2 * node.index;
        return add(SAVE, emit(node.body, add(SAVE, next, slot + 1 - +backward), backward), slot + +backward);
      }
      case "boundary":
        return add(
          ASSERT,
          next,
          setNumber(node.set),
          AHEAD_IN_SET ^ BEHIND_IN_SET ^ (node.negate ? ALWAYS : 0),
        );
      case "look": {
        const set = peekSet(node);
        if (!set) return emitBody(node.body, next, node.behind, node.negate ? SUB_NEGATE : 0);
        return add(
          ASSERT,
          next,
          setNumber(set),
          (node.behind === backward ? AHEAD_IN_SET : BEHIND_IN_SET) ^ (node.negate ? ALWAYS : 0),
        );
      }
      case "atomic":
        return emitBody(node.body, next, backward, SUB_ATOMIC);
      case "backref": {
        const flags =
          (node.ignoreCase ? BACKREF_IGNORE_CASE : 0) |
          (node.unicode ? BACKREF_UNICODE : 0) |
          (node.partial ? BACKREF_PARTIAL : 0);
        return node.groups.reduce((pc, group) => add(BACKREF, pc, 2 * group, flags), next);
      }
      case "check": {
        const slot = slotCount++;
        return add(SAVE, emit(node.body, add(CHECK, next, node.index, slot), backward), slot);
      }
      case "nonEmpty":
        return mustConsume(emit(node.body, next, backward), next);
    }
  };

  const starts: number[] = [];
  for (let index = trees.length; index--; )
    starts[index] = emit(factor(trees[index], reversed), add(MATCH, 0, index), reversed);
  return { code: new Int32Array(code), sets, starts, slotCount };
};
