// Automata as nodes and edges, for people to look at.

import {
  ASSERT,
  BACKREF,
  CHECK,
  CLEAR,
  EDGE,
  FAIL,
  IF_MOVED,
  MATCH,
  PAIR_TRAIL,
  type Program,
  SAVE,
  SET,
  SPLIT,
  SUB,
  SUB_ATOMIC,
  SUB_BACKWARD,
  SUB_NEGATE,
} from "@regex-aot/runtime";
import {
  type CharSet,
  CODE_POINT_END,
  intersect,
  type Node,
  type Pattern,
  someNode,
  UNIT_END,
  unionAll,
} from "@regex-aot/syntax";
import { minimise } from "./dfa/minimise.ts";
import { completeDfa, type TableDfa } from "./dfa/table-dfa.ts";
import { compileProgram } from "./program/compile-program.ts";
import { isRegular } from "./tree/analysis.ts";
import { setLabel } from "./tree/set-label.ts";

export interface GraphNode {
  id: number;
  label: string;
  start: boolean;
  accepting: boolean;
  /** What it accepts, and what must stand around it for it to start or to accept. */
  notes: string[];
}

export interface GraphEdge {
  from: number;
  to: number;
  label: string;
  /** Whether it reads a character. */
  reads: boolean;
}

/** One attempt at one position: a minimal DFA, or the program where no DFA exists or is small enough. */
export interface Graph {
  kind: "dfa" | "program";
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Whether nodes far from the start were left out. */
  truncated: boolean;
}

/** Names what has matched, given the numbers of the trees that do. */
type Namer = (matched: readonly number[]) => string;
type Visit = (id: number) => Pick<GraphNode, "accepting" | "notes"> & { edges: Omit<GraphEdge, "from">[] };

/** More than this cannot be read, and takes long to lay out. */
const MAX_NODES = 60;
const MAX_EDGES = 200;
const MAX_DFA_ENTRIES = 20_000;

/** Numbers the nodes breadth first, for as long as there is room. */
const explore = (kind: Graph["kind"], starts: number[], visit: Visit): Graph => {
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const reached = new Set(starts);
  for (const id of reached) {
    if (nodes.length === MAX_NODES || edges.length > MAX_EDGES) break;
    const { edges: leaving, ...node } = visit(id);
    nodes.push({ id, label: `${nodes.length}`, start: starts.includes(id), ...node });
    for (const edge of leaving) {
      edges.push({ from: id, ...edge });
      reached.add(edge.to);
    }
  }
  const drawn = new Set(nodes.map(({ id }) => id));
  return {
    kind,
    nodes,
    edges: edges.filter(({ to }) => drawn.has(to)),
    truncated: drawn.size < reached.size,
  };
};

const dfaGraph = ({ alphabet, rows }: TableDfa, end: number, nameOf: Namer): Graph => {
  const bounds = [...Array.from(alphabet.bounds), Infinity];
  const ranges = bounds
    .slice(1)
    .map((bound, n) => ({ set: [bounds[n], bound], column: alphabet.classes[n + 1] }));
  const trailColumn = ranges.findLast(({ set }) => set[0] <= PAIR_TRAIL)?.column as number;

  /** The characters below `end`, grouped by a key that depends on their class and on whether they are astral. */
  const charactersBy = <Key>(keyOf: (column: number, astral: boolean) => Key): Map<Key, CharSet> => {
    const parts = new Map<Key, CharSet[]>();
    for (const { set, column } of ranges) {
      for (const astral of [false, true]) {
        const part = intersect(set, astral ? [UNIT_END, end] : [0, UNIT_END]);
        if (!part.length || (astral && end === UNIT_END)) continue;
        const key = keyOf(column, astral);
        if (!parts.has(key)) parts.set(key, []);
        parts.get(key)?.push(part);
      }
    }
    return new Map([...parts].map(([key, sets]) => [key, unionAll(sets)]));
  };

  /** Says next to which characters `holds` is true; nothing if that is all of them. */
  const condition = (holds: (column: number) => boolean, edge: string, side: string): string => {
    const characters = charactersBy(holds);
    if (holds(EDGE) && !characters.has(false)) return "";
    const near = characters.get(true);
    return [holds(EDGE) && edge, near && `${side} ${setLabel(near, end)}`].filter(Boolean).join(" or ");
  };

  const starts = [...new Set(rows[0].slice(0, -1).map(({ row }) => row))].filter(Boolean);
  return explore("dfa", starts, (id) => {
    const entries = rows[id];
    const names = entries.map(({ matched }) => matched && nameOf(matched));
    const accepted = [...new Set(names)].filter((name) => name !== undefined);
    const notes = [
      starts.includes(id) ? condition((column) => rows[0][column].row === id, "at the start", "after") : "",
      ...accepted.map(
        (name) => `${name} ${condition((column) => names[column] === name, "at the end", "before")}`,
      ),
    ];
    // An astral character takes two steps, which are drawn as one.
    const targets = charactersBy((column, astral) => {
      const { row } = entries[column];
      return astral && row ? rows[row][trailColumn].row : row;
    });
    targets.delete(0);
    return {
      accepting: accepted.length > 0,
      notes: notes.map((note) => note.trim()).filter(Boolean),
      edges: [...targets].map(([to, set]) => ({ to, label: setLabel(set, end), reads: true })),
    };
  });
};

/** `ASSERT`'s truth tables, as the pattern would say them of a set. */
const ASSERTIONS: Record<number, (set: string) => string> = {
  10: (set) => `(?=${set})`,
  5: (set) => (set === "any" || set === "[^⏎]" ? "$" : `(?!${set})`),
  12: (set) => `(?<=${set})`,
  3: (set) => (set === "any" || set === "[^⏎]" ? "^" : `(?<!${set})`),
  6: () => "\\b",
  9: () => "\\B",
};

const subLabel = (flags: number): string =>
  flags & SUB_ATOMIC ? "(?>…)" : `(?${flags & SUB_BACKWARD ? "<" : ""}${flags & SUB_NEGATE ? "!" : "="}…)`;

const programGraph = (
  { code, sets, starts }: Program,
  groupCount: number,
  end: number,
  nameOf: Namer,
): Graph => {
  const isHidden = (pc: number) =>
    code[pc] === CLEAR || (code[pc] === SAVE && code[pc + 2] >= 2 * groupCount);
  const shown = (pc: number): number => (isHidden(pc) ? shown(code[pc + 1]) : pc);
  const setAt = (index: number) => setLabel(Array.from(sets[index]), end);
  // The last `MATCH` of a tree is its lowest instruction; any other ends a lookaround or an atomic group.
  const exits = new Set(
    starts.map((_, tree) => code.findIndex((op, pc) => !(pc & 3) && op === MATCH && code[pc + 2] === tree)),
  );

  return explore("program", starts.map(shown), (pc) => {
    const [op, next, a, b] = code.subarray(pc, pc + 4);
    const labels: Record<number, () => [toNext: string, toA?: string]> = {
      [SET]: () => [setAt(a)],
      [SPLIT]: () => ["first", "else"],
      [ASSERT]: () => [ASSERTIONS[b](setAt(a))],
      [SAVE]: () => [`${a & 1 ? "close" : "open"} ${a >> 1}`],
      [SUB]: () => ["then", subLabel(b)],
      [BACKREF]: () => [`\\${a >> 1}`],
      [IF_MOVED]: () => ["moved", "else"],
      [CHECK]: () => ["check"],
    };
    const edges = (labels[op]?.() ?? []).map((label, index) => ({
      to: shown(index ? a : next),
      label: label as string,
      reads: op === SET || op === BACKREF,
    }));
    return {
      accepting: exits.has(pc),
      notes: op === MATCH ? [exits.has(pc) ? nameOf([a]) : "return"].filter(Boolean) : [],
      edges: edges.filter(({ to }) => to !== FAIL),
    };
  });
};

/** The graph of several trees that are tried together. `groupCount` includes group 0. */
export const treesGraph = (trees: readonly Node[], nameOf: Namer, longest = false, groupCount = 0): Graph => {
  const hasAstral = trees.some((tree) => someNode(tree, (node) => node.kind === "set" && node.unicode));
  const end = hasAstral ? CODE_POINT_END : UNIT_END;
  const dfa = trees.every(isRegular) && completeDfa(compileProgram(trees), longest, MAX_DFA_ENTRIES);
  const asDfa = dfa ? dfaGraph(minimise(dfa), end, nameOf) : undefined;
  if (asDfa && !asDfa.truncated) return asDfa;
  const asProgram = programGraph(compileProgram(trees, groupCount), groupCount, end, nameOf);
  return asProgram.truncated ? (asDfa ?? asProgram) : asProgram;
};

export const automatonGraph = ({ tree, names, longest }: Pattern<unknown>): Graph =>
  treesGraph([tree], () => "", longest, names.length);
