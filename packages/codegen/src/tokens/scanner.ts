import {
  type Action,
  type GeneralPart,
  LEAVE,
  type LexerSpec,
  type Lookahead,
  type ModeSpec,
  type Rival,
  recordedType,
  type ScannerPlan,
  type ScanState,
} from "@regex-aot/automata";
import { FAILS, HOLDS, LONG_OVERSHOOT, SKIP, SLOTS } from "@regex-aot/runtime";
import { allOf, compare, not, truthy } from "../emit/conditions.ts";
import { pack } from "../emit/pack.ts";
import {
  block,
  caseOf,
  comment,
  DEFAULT_CASE,
  loop,
  nested,
  type Statement,
  switchOn,
  when,
} from "../emit/statements.ts";
import type { Target } from "../emit/target.ts";
import { type Placement, placeStates } from "./control-flow.ts";
import { SlotTests, slotsNote } from "./slot-tests.ts";

/** With more ways out of a state than this, one jump through a table beats a row of tests. */
const MAX_TESTS = 5;
/** Parsers recurse on nested blocks, so what lies deeper is left to the DFA. */
const MAX_DEPTH = 80;

const LEAVE_TO_DFA = "break scan;";

/** What a scanner's code depends on, beside its plan. */
export interface ScannerContext {
  lexer: LexerSpec;
  mode: ModeSpec;
  target: Target;
  /** An expression for the `find` of a rival. */
  findOf(part: GeneralPart): string;
}

/** The body of a function that returns the mode's `Scanner`. */
export const scannerCode = (
  plan: ScannerPlan,
  { lexer, mode, target, findOf }: ScannerContext,
): Statement[] => {
  const { root, spaces, unitsPerTurn, separated, rivals, overreads } = plan;
  const { rules } = mode;
  const lookaheads: Lookahead[] = [];
  const places = placeStates(root);
  const placeOf = (state: ScanState): Placement => places.get(state) as Placement;
  const tests = new SlotTests();
  const isInWindow = compare("at", "<", "length");

  const acceptCode = (rule: number): Statement[] => {
    const { type, move, label } = rules[rule];
    const note = comment(`Matched the ${label}`);
    const needsDriver = move || (separated && type !== SKIP);
    if (needsDriver)
      return [note, `cursor.rule = ${rule};`, ...when(isInWindow, ["end = origin + at;"]), "break scan;"];
    return type === SKIP
      ? [note, ...when(isInWindow, ["continue scan;"]), "break scan;"]
      : [note, `type = ${recordedType(rules[rule], lexer)};`, "break token;"];
  };

  const actionCode = (from: ScanState, action: Action, depth: number): Statement[] => {
    if (action.kind === "accept") return acceptCode(action.rule);
    if (action.kind === "leave" || depth > MAX_DEPTH) return [LEAVE_TO_DFA];
    const { order, entries, loopsFrom } = placeOf(action.to);
    const advance = action.consumes ? ["at++;"] : [];
    if (order <= placeOf(from).order) {
      return loopsFrom.has(from) ? [...advance, `continue loop${order};`] : [LEAVE_TO_DFA];
    }
    return [...advance, ...(entries > 1 ? [`break to${order};`] : stateCode(action.to, depth))];
  };

  /** Every path through the code ends in a jump. */
  const branchCode = (state: ScanState, ways: Action[], depth: number): Statement[] => {
    const slotsOf = (way: Action): boolean[] => state.actions.map((action) => action === way);
    if (ways.length > MAX_TESTS + 1) {
      const cases = ways.flatMap((way, index) => [
        index < ways.length - 1 ? caseOf(index, slotsNote(slotsOf(way))) : DEFAULT_CASE,
        ...actionCode(state, way, depth + 2),
      ]);
      return [
        switchOn(tests.select(state.actions.map((action) => Math.max(ways.indexOf(action), 0))), cases),
      ];
    }
    // The way that most characters take needs no test of its own. Leaving is rare, so it is tested last.
    const size = (way: Action): number => slotsOf(way).filter(Boolean).length;
    const sorted = [...ways].sort((a, b) => size(a) - size(b));
    const last = sorted.pop() as Action;
    sorted.sort((a, b) => Number(a === LEAVE) - Number(b === LEAVE));
    const [only] = sorted;
    if (sorted.length === 1 && only.kind === "go" && placeOf(only.to).entries === 1) {
      // Turning the test round keeps a run of letters flat.
      const misses = tests.test(slotsOf(only).map((slot) => !slot));
      return [...when(misses, actionCode(state, last, depth + 1)), ...actionCode(state, only, depth)];
    }
    return [
      ...sorted.flatMap((way) => when(tests.test(slotsOf(way)), actionCode(state, way, depth + 1))),
      ...actionCode(state, last, depth),
    ];
  };

  /** Moves over the units of these slots, and leaves the first other one in `c`. */
  const runCode = (slots: boolean[]): Statement => {
    const condition = tests.test(slots);
    const head = { init: "c = units[at]", condition };
    if (unitsPerTurn === 1) return loop(head, ["c = units[++at];"]);
    const step = ["c = units[++at];", ...when(not(condition), ["break;"])];
    return loop(
      { ...head, update: "c = units[++at]" },
      Array.from({ length: unitsPerTurn - 1 }, () => step).flat(),
    );
  };

  const askCode = (state: ScanState, lookahead: Lookahead, depth: number): Statement[] => {
    if (!lookaheads.includes(lookahead)) lookaheads.push(lookahead);
    const [fails, holds] = state.actions;
    const on = (answer: number, note: string, action: Action): Statement[] =>
      action === LEAVE ? [] : when(compare("c", "===", answer, note), actionCode(state, action, depth + 1));
    return [
      `c = ${target.helper("lookAhead")}(lookahead${lookaheads.indexOf(lookahead)}, units, at);`,
      ...on(FAILS, "it fails", fails),
      ...on(HOLDS, "it holds", holds),
      LEAVE_TO_DFA,
    ];
  };

  const readCode = (state: ScanState, depth: number): Statement[] => {
    if (state.asks) return askCode(state, state.asks, depth);
    const selfLoop = state.actions.map((action) => action.kind === "go" && action.to === state);
    const ways = [...new Set(state.actions.filter((_, slot) => !selfLoop[slot]))];
    let read: Statement[] = [];
    if (state.looksBehind) read = [...when(compare("at", "===", 0), [LEAVE_TO_DFA]), "c = units[at - 1];"];
    else if (selfLoop.includes(true)) read = [runCode(selfLoop)];
    else if (ways.length > 1) read = ["c = units[at];"];
    return [...read, ...branchCode(state, ways, depth)];
  };

  const stateCode = (state: ScanState, outerDepth: number): Statement[] => {
    const { order, joins, loopsFrom } = placeOf(state);
    const depth = outerDepth + Math.sign(loopsFrom.size);
    if (depth + joins.length > MAX_DEPTH) return [LEAVE_TO_DFA];
    const code = joins.reduce(
      (before, join, index) => [
        block(`to${placeOf(join).order}`, before),
        ...stateCode(join, depth + joins.length - index - 1),
      ],
      readCode(state, depth + joins.length),
    );
    return loopsFrom.size ? [loop({ label: `loop${order}` }, code)] : code;
  };

  const spacesCode = ({ actions }: ScanState): Statement[] => [
    comment("Pass over dropped text"),
    runCode(actions.map(({ kind }) => kind === "go")),
    ...when(not(isInWindow), ["break;"]),
    ...when(allOf(compare("at", ">", "start"), tests.test(actions.map((action) => action === LEAVE))), [
      "break;",
    ]),
    "start = at;",
  ];

  const rivalCode = ({ part, first, isAlone }: Rival, index: number): Statement[] => [
    comment(`Try the ${rules[part.rule].label}`),
    ...when(!spaces && !index, ["c = units[at];"]),
    ...when(tests.test(first), [
      ...when(not(truthy("cursor.final")), [LEAVE_TO_DFA]),
      `const matched = ${target.helper("matchPattern")}(cursor, find${index}, origin + at) - origin;`,
      ...when(compare("matched", ">", "at"), [
        "at = matched;",
        ...(isAlone ? acceptCode(part.rule) : [LEAVE_TO_DFA]),
      ]),
    ]),
  ];

  const token = block("token", [...rivals.flatMap(rivalCode), ...stateCode(root, 0)]);
  const scanner = [
    "const { found, windowStart: origin } = cursor;",
    "const { types, starts, ends } = found;",
    "const length = cursor.windowEnd - origin;",
    "let { count } = found;",
    "let start = cursor.position - origin;",
    "let at = start;",
    "let end = -1;",
    comment("Breaking out of this loop leaves the token at `start` to the driver and its DFA."),
    loop(
      {
        label: "scan",
        condition: compare("count", "<", "limit"),
        update: "start = at",
      },
      [
        "let c, type;",
        ...(spaces ? spacesCode(spaces) : []),
        token,
        comment("A token that reaches the end of the window may go on beyond it."),
        ...when(not(isInWindow), ["break;"]),
        "types[count] = type;",
        "starts[count] = origin + start;",
        "ends[count++] = origin + at;",
      ],
    ),
    ...when(allOf(overreads, compare("at", ">", `start + ${LONG_OVERSHOOT}`), compare("end", "<", 0)), [
      "cursor.restUntil = origin + at;",
    ]),
    "cursor.position = origin + start;",
    "found.count = count;",
    "return end;",
  ];
  return [
    ...[...tests.packedTables()].map(
      ([name, packed]) => `const ${name} = ${target.helper("unpack")}(${packed});`,
    ),
    ...lookaheads.map(
      ({ table }, index) => `const lookahead${index} = ${target.helper("unpack")}(${pack(table, SLOTS)});`,
    ),
    ...rivals.map(({ part }, index) => `const find${index} = ${findOf(part)};`),
    nested("return (cursor, units, limit) => {", scanner, "};"),
  ];
};
