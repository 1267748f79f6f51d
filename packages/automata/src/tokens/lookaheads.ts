// A scanner takes a regular lookahead as a question, which a small table of its own answers. To the determiniser the
// answers are marks on the next symbol: each set of marks has a copy of the symbols, and a lookahead is a test of one
// symbol for its mark. The scanner then asks only in the states, and at the characters, where the answer matters.
import {
  FAILS,
  HOLDS,
  NON_ASCII,
  type Program,
  rank,
  SLOTS,
  SYMBOL_END,
  UNDECIDED,
} from "@regex-aot/runtime";
import {
  ANY_UNIT,
  type CharSet,
  choice,
  intersect,
  look,
  mapChildren,
  type Node,
  repeat,
  sequence,
  setNode,
  unionAll,
} from "@regex-aot/syntax";
import { minimise } from "../dfa/minimise.ts";
import { completeDfa, type TableDfa, type Transition } from "../dfa/table-dfa.ts";
import { compileProgram } from "../program/compile-program.ts";
import { isRegular } from "../tree/analysis.ts";
import { peekSet } from "../tree/symbol-sets.ts";
import { canBeEmpty } from "./rule-trees.ts";

export interface Lookahead {
  /** For the runtime's `lookAhead`. */
  table: number[];
  /** For each slot, whether the lookahead can hold before it. */
  mayHold: boolean[];
}

/** Each one doubles the copies of the symbols. */
const MAX_LOOKAHEADS = 6;
const MAX_ENTRIES = 20_000;
const MAX_ROWS = 48;

const symbolsOfSlot = (slot: number): CharSet => [slot, slot < NON_ASCII ? slot + 1 : SYMBOL_END];

const shifted = (set: CharSet, marks: number): CharSet => set.map((bound) => bound + marks * SYMBOL_END);

/** The columns of a DFA for the symbols of a slot that have these marks. */
export const columnsOfSlot = (
  { bounds, classes }: TableDfa["alphabet"],
  slot: number,
  marks = 0,
): number[] => {
  const [low, high] = shifted(symbolsOfSlot(slot), marks);
  const columns = new Set<number>();
  for (let n = rank(bounds, low); n <= rank(bounds, high - 1); n++) columns.add(classes[n]);
  return [...columns];
};

const lookaheadOf = (body: Node): Lookahead | undefined => {
  const complete = completeDfa(compileProgram([body]), false, MAX_ENTRIES);
  if (!complete) return undefined;
  // Any match answers the question.
  const stop = (entry: Transition): Transition => (entry.matched ? { row: 0, matched: [0] } : entry);
  const { alphabet, rows } = minimise({
    ...complete,
    rows: complete.rows.map((entries) => entries.map(stop)),
  });
  const columns = Array.from({ length: SLOTS }, (_, slot) => columnsOfSlot(alphabet, slot));

  const reached = [0];
  const targetOf = ({ row, matched }: Transition): number => {
    if (!row) return matched ? HOLDS : FAILS;
    return rows[row].slice(0, -1).every((entry) => entry.matched) ? HOLDS : row;
  };
  const table: number[] = [];
  for (const row of reached) {
    columns.forEach((ofSlot, slot) => {
      const [target, ...others] = new Set(ofSlot.map((column) => targetOf(rows[row][column])));
      // A zero may be the end of the window.
      if (others.length || (row && !slot)) table.push(UNDECIDED);
      else if (target < 0) table.push(target);
      else table.push(reached.includes(target) ? reached.indexOf(target) : reached.push(target) - 1);
    });
    if (reached.length > MAX_ROWS) return undefined;
  }

  const starts = rows[0].slice(0, -1).filter(({ row }) => row);
  const mayHold = columns.map((ofSlot) =>
    starts.some(({ row }) => ofSlot.some((column) => targetOf(rows[row][column]) !== FAILS)),
  );
  return { table, mayHold };
};

/** Every set of marks but the empty one. */
const allMarks = (count: number): number[] =>
  Array.from({ length: (1 << count) - 1 }, (_, index) => index + 1);

/** Gathers the lookaheads of one mode. */
export class Lookaheads {
  readonly all: Lookahead[] = [];

  /** The tree with tests for marks in place of its lookaheads, if that makes it regular. */
  mark(tree: Node): Node | undefined {
    const known = this.all.length;
    const replace = (node: Node): Node => {
      if (node.kind !== "look") return mapChildren(node, replace);
      const isWanted = !node.behind && !peekSet(node) && isRegular(node.body);
      const index = isWanted ? this.#indexOf(node.body) : -1;
      if (index < 0) return node;
      const copies = allMarks(MAX_LOOKAHEADS).filter((marks) => (marks >> index) & 1);
      return look(
        setNode(unionAll(copies.map((marks) => shifted([0, SYMBOL_END], marks)))),
        false,
        node.negate,
      );
    };
    const marked = replace(tree);
    if (isRegular(marked)) return marked;
    this.all.length = known;
    return undefined;
  }

  /** A marked tree for a run of text in which none of the regular `trees` matches. */
  markRunUntil(trees: Node[]): Node | undefined {
    if (trees.some(canBeEmpty)) return undefined;
    return this.mark(repeat(sequence([look(choice(trees), false, true), setNode(ANY_UNIT)]), 1, Infinity));
  }

  #indexOf(body: Node): number {
    const lookahead = lookaheadOf(body);
    if (!lookahead) return -1;
    const index = this.all.findIndex((other) => JSON.stringify(other) === JSON.stringify(lookahead));
    return index < 0 && this.all.length < MAX_LOOKAHEADS ? this.all.push(lookahead) - 1 : index;
  }
}

/** Adds the marked copies of their symbols to the sets. A symbol has no copy with the mark of what cannot hold there. */
export const withMarkedSymbols = (program: Program, lookaheads: readonly Lookahead[]): Program => {
  if (!lookaheads.length) return program;
  const mayHold = lookaheads.map((lookahead) =>
    unionAll(lookahead.mayHold.flatMap((may, slot) => (may ? [symbolsOfSlot(slot)] : []))),
  );
  const copies = allMarks(lookaheads.length).map((marks) => ({
    marks,
    symbols: mayHold
      .filter((_, index) => (marks >> index) & 1)
      .reduce((left, right) => intersect(left, right)),
  }));
  const existing = unionAll(copies.map(({ marks, symbols }) => shifted(symbols, marks)));
  const sets = program.sets.map((bounds) => {
    const set = Array.from(bounds);
    if (set[0] >= SYMBOL_END) return intersect(set, existing);
    return unionAll([set, ...copies.map(({ marks, symbols }) => shifted(intersect(set, symbols), marks))]);
  });
  return { ...program, sets };
};
