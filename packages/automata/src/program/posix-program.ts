import {
  POSIX_BACKREF,
  POSIX_CLOSE,
  POSIX_JUMP,
  POSIX_LOOK,
  POSIX_SAVE,
  POSIX_SET,
  POSIX_SPLIT,
} from "@regex-aot/runtime";
import { type CharSet, groupsIn, type Node, type Pattern, type SetNode, someNode } from "@regex-aot/syntax";
import { isSticky, isUnicode } from "../tree/analysis.ts";

/** The program of `posixMatcher`, for a pattern that `needsLongest` has let through. */
export const compilePosix = (pattern: Pattern<unknown>): number[] => {
  const { tree, names } = pattern;
  const slotCount = 2 * names.length;
  const sets = new Map<CharSet, number>();
  const code: number[][] = [];

  const emit = (operation: number, a = 0, b = 0, c = 0): number => code.push([operation, a, b, c]) - 1;
  /** The number of the set's record. The header is record 0. */
  const setIndex = (set: CharSet): number => {
    if (!sets.has(set)) sets.set(set, sets.size + 1);
    return sets.get(set) as number;
  };
  /** Aims operand `operand` of the instruction at `pc` at the next one to be emitted. */
  const land = (pc: number, operand: number): void => {
    code[pc][operand] = code.length - pc;
  };

  const branch = <Item>(items: Item[], end: number, each: (item: Item) => void): void => {
    const jumps = items.slice(0, -1).map((item) => {
      const split = emit(POSIX_SPLIT, 1, 0, end);
      each(item);
      const jump = emit(POSIX_JUMP);
      land(split, 2);
      return jump;
    });
    each(items[items.length - 1]);
    for (const jump of jumps) land(jump, 1);
  };

  /** `end` is the index, in an outcome, of the end of `node`. */
  const compile = (node: Node, end: number): void => {
    const { kind } = node;
    const inner = (child: Node) => compile(child, end + 1);
    if (kind === "set") {
      emit(POSIX_SET, setIndex(node.set), Number(node.unicode));
    } else if (kind === "look" || kind === "boundary") {
      const { set, unicode } = (kind === "look" ? node.body : node) as SetNode;
      const truth = kind === "boundary" ? 0b0110 : node.behind ? 0b1100 : 0b1010;
      emit(POSIX_LOOK, setIndex(set), unicode ? 1 : 0, node.negate ? 0b1111 ^ truth : truth);
    } else if (kind === "backref") {
      branch(node.groups, end - 1, (group) =>
        emit(POSIX_BACKREF, 2 * group, Number(node.unicode), Number(node.ignoreCase)),
      );
    } else if (kind === "group") {
      emit(POSIX_SAVE, 2 * node.index);
      compile(node.body, end);
      emit(POSIX_SAVE, 2 * node.index + 1);
    } else if (kind === "repeat") {
      const { body, min, max } = node;
      const copies = max === Infinity ? min || 1 : max;
      const exits: [pc: number, operand: number][] = [];
      const groups = max > 1 ? groupsIn(body) : [];
      let start = 0;
      for (let copy = 0; copy < copies; copy++) {
        // A tie means an empty iteration, which is better than none at all, but worse than stopping.
        if (copy >= min) exits.push([emit(POSIX_SPLIT, 1, 1, end), copy ? 1 : 2]);
        start = code.length;
        for (const group of groups) emit(POSIX_SAVE, 2 * group, 1);
        inner(body);
      }
      if (max === Infinity) emit(POSIX_SPLIT, 1, start - code.length, end);
      for (const exit of exits) land(...exit);
      emit(POSIX_CLOSE, end);
    } else if ("items" in node) {
      if (kind === "choice") branch(node.items, end, inner);
      else node.items.forEach(inner);
      emit(POSIX_CLOSE, end);
    } else {
      compile(node.body, end);
    }
  };

  compile(tree, slotCount);
  const header = [
    slotCount,
    Number(isSticky(pattern)),
    Number(isUnicode(pattern)),
    Number(someNode(tree, (node) => node.kind === "nonEmpty")),
    sets.size,
  ];
  return [header, ...sets.keys(), ...code].flatMap((record) => [record.length, ...record]);
};

/** Each record follows its length. The first is the header, which ends with the number of sets that come next. */
export const countPosixInstructions = (program: readonly number[]): number => {
  let records = 0;
  for (let at = 0; at < program.length; at += program[at] + 1) records++;
  return records - 1 - program[program[0]];
};
