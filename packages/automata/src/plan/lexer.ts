import { type Program, SKIP } from "@regex-aot/runtime";
import { lexerReach, type ModePlan, planMode, programOfParts } from "../tokens/plan.ts";
import { LEAVE, loops, type ScanState, scannerGraph, spacesOf, targetsOf } from "../tokens/scanner-graph.ts";
import type { LexerSpec, ModeSpec } from "../tokens/spec.ts";
import type { Summary } from "./summary.ts";

/** A mode's DFA as code, which takes the common tokens. */
export interface ScannerPlan {
  /** The state in which a token starts. */
  root: ScanState;
  /** The loop of a dropped rule such as `/ +/`, which runs before each token. */
  spaces?: ScanState;
  /** How many code units one turn of a loop reads. */
  unitsPerTurn: number;
  /** With a separator, the driver has to see every token. */
  separated: boolean;
  /** The states of the minimal DFA. */
  states: number;
}

export interface CompiledMode extends ModePlan {
  spec: ModeSpec;
  /** For the lazy DFA, which can take any token of the regular parts. */
  program: Program;
  scanner?: ScannerPlan;
  gap?: CompiledMode;
}

export interface LexerPlan extends Summary {
  modes: CompiledMode[];
  /** See `Lexicon.behind`. */
  behind: number;
}

/** Each turn of a loop pays for the engine's interrupt check, so a turn reads this many code units. */
const UNITS_PER_TURN = 4;
/** With more loops than this, such turns would make the function too large to optimise quickly. */
const MAX_UNROLLED_LOOPS = 32;

/** Roughly what the parts of a scanner take, without indentation and comments. */
const FRAME_BYTES = 600;
const WAY_BYTES = 28;
const LOOP_READ_BYTES = 55;

const reachableFrom = (root: ScanState): ScanState[] => {
  const states = new Set([root]);
  for (const state of states) for (const target of targetsOf(state)) states.add(target);
  return [...states];
};

const planScanner = (graph: ScanState, { rules }: ModeSpec) => {
  // Spaces stand between most tokens. A loop of their own spares each run a jump that is hard to predict.
  const spaces = spacesOf(graph, (rule) => rules[rule].type === SKIP && !rules[rule].move);
  const actions = graph.actions.map((action, slot) => (spaces?.actions[slot].kind === "go" ? LEAVE : action));
  const root = { ...graph, actions };
  const states = reachableFrom(root);
  const loopCount = states.filter(loops).length;
  const unitsPerTurn = loopCount <= MAX_UNROLLED_LOOPS ? UNITS_PER_TURN : 1;
  const ways = states.reduce((count, state) => count + new Set(state.actions).size, 0);
  const bytes =
    FRAME_BYTES + WAY_BYTES * ways + LOOP_READ_BYTES * unitsPerTurn * (loopCount + (spaces ? 1 : 0));
  return { root, spaces, unitsPerTurn, bytes };
};

const reasonFor = (modes: CompiledMode[], everyMode: CompiledMode[]): string => {
  const unscanned = new Set(everyMode.filter(({ scanner }) => !scanner).map(({ spec }) => spec.name));
  const names = [...unscanned].map((name) => `the mode ${JSON.stringify(name)}`).join(" and ");
  const reason = names
    ? `a scanner for ${names} would be too large`
    : "each mode's DFA is small enough to be code";
  const generalRules = modes.flatMap(({ general }) => general).length;
  return generalRules ? `${reason}; ${generalRules} of the patterns run on the general matcher` : reason;
};

/** Each mode gets a program, and a scanner in front of that unless its code would pass `budget` bytes. */
export const planLexer = (lexer: LexerSpec, budget = Infinity): LexerPlan => {
  const separated = !!lexer.modes[0].gap;
  const compileMode = (spec: ModeSpec): CompiledMode => {
    const plan = planMode(spec, lexer);
    const program = programOfParts(plan.regular);
    const mode: CompiledMode = { ...plan, spec, program, gap: spec.gap && compileMode(spec.gap) };
    const graph = scannerGraph(plan, program);
    if (!graph) return mode;
    const { bytes, ...scanner } = planScanner(graph.root, spec);
    return bytes > budget ? mode : { ...mode, scanner: { ...scanner, separated, states: graph.states } };
  };

  const modes = lexer.modes.map(compileMode);
  const everyMode = modes.flatMap((mode) => (mode.gap ? [mode, mode.gap] : mode));
  return {
    modes,
    behind: lexerReach(lexer),
    strategy: everyMode.some(({ scanner }) => scanner) ? "scanner" : "lazy-dfa",
    reason: reasonFor(modes, everyMode),
    states: everyMode.reduce((count, { scanner }) => count + (scanner?.states ?? 0), 0),
  };
};
