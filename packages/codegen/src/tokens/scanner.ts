import type { ModeSpec } from "@regex-aot/automata";
import { SKIP } from "@regex-aot/runtime";
import { comment } from "../emit/text.ts";
import { type Placement, placeStates } from "./control-flow.ts";
import { type Action, LEAVE, loops, type ScanState, spacesOf } from "./scanner-graph.ts";
import { SlotTests } from "./slot-tests.ts";

/** With more ways out of a state than this, one jump through a table beats a row of tests. */
const MAX_TESTS = 5;
/** Parsers recurse on nested blocks, so what lies deeper is left to the DFA. */
const MAX_DEPTH = 80;
/** Each turn of a loop pays for the engine's interrupt check, so a turn reads this many code units. */
const UNITS_PER_TURN = 4;
/** With more loops than this, such turns would make the function too large to optimise quickly. */
const MAX_UNROLLED_LOOPS = 32;

export interface ScannerCode {
  /** A statement that returns the mode's `Scanner`. */
  lines: string[];
  /** The packed tables that it reads, by name. */
  tables: Map<string, string>;
}

const ifCode = (test: string, code: string[]): string[] =>
  code.length > 1 ? [`if (${test}) {`, ...code, "}"] : [`if (${test}) ${code[0]}`];

/** With `separated`, the driver has to see every token. */
export const scannerCode = (graph: ScanState, { rules }: ModeSpec, separated: boolean): ScannerCode => {
  // Spaces stand between most tokens. A loop of their own spares each run a jump that is hard to predict.
  const spaces = spacesOf(graph, (rule) => rules[rule].type === SKIP && !rules[rule].move);
  const isSpace = (slot: number): boolean => spaces?.actions[slot].kind === "go";
  const root = { ...graph, actions: graph.actions.map((action, slot) => (isSpace(slot) ? LEAVE : action)) };
  const places = placeStates(root);
  const placeOf = (state: ScanState): Placement => places.get(state) as Placement;
  const tests = new SlotTests();

  const acceptCode = (rule: number): string[] => {
    const { type, move, label } = rules[rule];
    const isPlain = !move && !(separated && type !== SKIP);
    const code = !isPlain
      ? [`cursor.rule = ${rule};`, "if (at < length) end = origin + at;", "break scan;"]
      : type === SKIP
        ? ["if (at < length) continue scan;", "break scan;"]
        : [`type = ${type};`, "break token;"];
    return [comment(label), ...code];
  };

  const actionCode = (from: ScanState, action: Action, depth: number): string[] => {
    if (action.kind === "accept") return acceptCode(action.rule);
    if (action.kind === "leave" || depth > MAX_DEPTH) return ["break scan;"];
    const { order, entries, loopsFrom } = placeOf(action.to);
    const advance = action.consumes ? ["at++;"] : [];
    if (order <= placeOf(from).order) {
      return loopsFrom.has(from) ? [...advance, `continue loop${order};`] : ["break scan;"];
    }
    return [...advance, ...(entries > 1 ? [`break to${order};`] : stateCode(action.to, depth))];
  };

  /** Every path through the code ends in a jump. */
  const branchCode = (state: ScanState, ways: Action[], depth: number): string[] => {
    const slotsOf = (way: Action): boolean[] => state.actions.map((action) => action === way);
    if (ways.length > MAX_TESTS + 1) {
      const cases = ways.flatMap((way, index) => [
        index < ways.length - 1 ? `case ${index}: {` : "default: {",
        ...actionCode(state, way, depth + 2),
        "}",
      ]);
      return [
        `switch (${tests.select(state.actions.map((action) => Math.max(ways.indexOf(action), 0)))}) {`,
        ...cases,
        "}",
      ];
    }
    // The way that most characters take needs no test of its own. Leaving is rare, so it is tested last.
    const size = (way: Action): number => slotsOf(way).filter(Boolean).length;
    const sorted = [...ways].sort((a, b) => size(a) - size(b));
    const last = sorted.pop() as Action;
    sorted.sort((a, b) => +(a === LEAVE) - +(b === LEAVE));
    const [only] = sorted;
    if (sorted.length === 1 && only.kind === "go" && placeOf(only.to).entries === 1) {
      // Turning the test round keeps a run of letters flat.
      const test = tests.test(slotsOf(only).map((slot) => !slot));
      return [...ifCode(test, actionCode(state, last, depth + 1)), ...actionCode(state, only, depth)];
    }
    return [
      ...sorted.flatMap((way) => ifCode(tests.test(slotsOf(way)), actionCode(state, way, depth + 1))),
      ...actionCode(state, last, depth),
    ];
  };

  const unrolls = [...places.keys()].filter(loops).length <= MAX_UNROLLED_LOOPS;
  const runCode = (selfLoop: boolean[]): string[] => {
    const test = tests.test(selfLoop);
    if (!unrolls) return [`for (c = units[at]; ${test}; ) c = units[++at];`];
    const step = ["c = units[++at];", `if (!(${test})) break;`];
    const steps = Array.from({ length: UNITS_PER_TURN - 1 }, () => step).flat();
    return [`for (c = units[at]; ${test}; c = units[++at]) {`, ...steps, "}"];
  };

  const readCode = (state: ScanState, depth: number): string[] => {
    const selfLoop = state.actions.map((action) => action.kind === "go" && action.to === state);
    const ways = [...new Set(state.actions.filter((_, slot) => !selfLoop[slot]))];
    const read = state.looksBehind
      ? ["if (at === 0) break scan;", "c = units[at - 1];"]
      : selfLoop.includes(true)
        ? runCode(selfLoop)
        : ways.length > 1
          ? ["c = units[at];"]
          : [];
    return [...read, ...branchCode(state, ways, depth)];
  };

  const stateCode = (state: ScanState, outerDepth: number): string[] => {
    const { order, joins, loopsFrom } = placeOf(state);
    const depth = outerDepth + Math.sign(loopsFrom.size);
    if (depth + joins.length > MAX_DEPTH) return ["break scan;"];
    const code = [
      ...joins.map((join) => `to${placeOf(join).order}: {`).reverse(),
      ...readCode(state, depth + joins.length),
      ...joins.flatMap((join, index) => ["}", ...stateCode(join, depth + joins.length - index - 1)]),
    ];
    return loopsFrom.size ? [`loop${order}: for (;;) {`, ...code, "}"] : code;
  };

  const spacesCode = ({ actions }: ScanState): string[] => {
    const leaves = actions.map((action) => action === LEAVE);
    return [
      comment("dropped text"),
      ...runCode(actions.map((_, slot) => isSpace(slot))),
      "if (at >= length) break;",
      ...(leaves.includes(true) ? [`if (at > start && (${tests.test(leaves)})) break;`] : []),
      "start = at;",
    ];
  };

  const body = stateCode(root, 0);
  const lines = [
    "return (cursor, units, limit) => {",
    "const { found, windowStart: origin } = cursor;",
    "const { types, starts, ends } = found;",
    "const length = cursor.windowEnd - origin;",
    "let { count } = found;",
    "let start = cursor.position - origin;",
    "let end = -1;",
    "scan: for (let at = start; count < limit; start = at) {",
    "let c, type;",
    ...(spaces ? spacesCode(spaces) : []),
    "token: {",
    ...body,
    "}",
    "// A token that reaches the end of the window may go on beyond it.",
    "if (at >= length) break;",
    "types[count] = type;",
    "starts[count] = origin + start;",
    "ends[count++] = origin + at;",
    "}",
    "cursor.position = origin + start;",
    "found.count = count;",
    "return end;",
    "};",
  ];
  return { lines, tables: tests.packedTables() };
};
