import { mayStart, type Program, SKIP, SLOTS } from "@regex-aot/runtime";
import { compileDirect } from "../direct/direct-program.ts";
import { countSteps } from "../direct/steps.ts";
import { compilePosix } from "../program/posix-program.ts";
import { Lookaheads } from "../tokens/lookaheads.ts";
import {
  cutsOffLaterRules,
  firstUnits,
  type GeneralPart,
  lexerReach,
  type ModePlan,
  type Parts,
  planMode,
  programOfParts,
  type RegularPart,
  stagesOf,
} from "../tokens/plan.ts";
import {
  LEAVE,
  loops,
  type ScannedParts,
  type ScanState,
  scannerGraph,
  spacesOf,
  targetsOf,
} from "../tokens/scanner-graph.ts";
import type { LexerSpec, ModeSpec } from "../tokens/spec.ts";
import { attemptTree } from "../tree/search-trees.ts";
import { type DirectPlan, planDirect } from "./direct.ts";
import type { Summary } from "./summary.ts";

/** A general pattern that has generated code, and that the scanner's DFA knows nothing of. */
export interface Rival {
  part: GeneralPart;
  /** For each slot, whether a match may start with it. */
  first: boolean[];
  /** Whether no other pattern can start as it does, so that its match is the token. */
  isAlone: boolean;
}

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
  /** The general patterns whose code it asks before it reads a token. */
  rivals: Rival[];
  /** Whether it can read far and leave a token that the driver's DFA finds to be short. See `Cursor.restUntil`. */
  overreads: boolean;
  /** The states of the minimal DFA. */
  states: number;
}

export interface CompiledStage extends Parts {
  /** For the lazy DFA, which can take any token of the regular parts. */
  program: Program;
}

export interface CompiledMode extends ModePlan {
  spec: ModeSpec;
  stages: CompiledStage[];
  /** The general patterns that the scanner cannot take and that suit code. */
  direct: Map<GeneralPart, DirectPlan>;
  /** The programs of the general patterns that follow the POSIX rules. */
  posix: Map<GeneralPart, number[]>;
  /** How many general patterns run on the general matcher alone. */
  interpreted: number;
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
const STEP_BYTES = 80;

const reachableFrom = (root: ScanState): ScanState[] => {
  const states = new Set([root]);
  for (const state of states) for (const target of targetsOf(state)) states.add(target);
  return [...states];
};

const planScanner = (graph: ScanState, { rules }: ModeSpec, rivals: Rival[]) => {
  // Spaces stand between most tokens. A loop of their own spares each run a jump that is hard to predict.
  const dropped = spacesOf(graph, (rule) => rules[rule].type === SKIP && !rules[rule].move);
  const isContested = ({ first }: Rival): boolean =>
    first.some((may, slot) => may && dropped?.actions[slot].kind === "go");
  const spaces = rivals.some(isContested) ? undefined : dropped;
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
  const generalRules = modes.reduce((count, { interpreted }) => count + interpreted, 0);
  return generalRules ? `${reason}; ${generalRules} of the patterns run on the general matcher` : reason;
};

const planRuleCode = ({ pattern }: GeneralPart, budget: number): DirectPlan | undefined => {
  const program = pattern.longest || pattern.checks.length ? undefined : compileDirect(pattern, true);
  const fits = program && STEP_BYTES * countSteps(program.steps) <= budget;
  return fits ? planDirect(pattern, program, { spans: true }) : undefined;
};

const slotsOf = (first: number[]): boolean[] =>
  Array.from({ length: SLOTS }, (_, slot) => !!mayStart(first, slot));

/** Sorts the patterns into those of the scanner's DFA, those whose code it asks, and those that it leaves. */
const divide = (plan: ModePlan, withLookaheads: boolean, budget: number) => {
  const lookaheads = new Lookaheads();
  const fitsDfa = (part: RegularPart): boolean => plan.order === "longest" || cutsOffLaterRules(part);
  const parts = plan.regular.filter(fitsDfa);
  const left = [firstUnits(plan.regular.filter((part) => !fitsDfa(part)).map(({ tree }) => tree))];
  const direct = new Map<GeneralPart, DirectPlan>();
  for (const part of plan.general) {
    const { rule, pattern } = part;
    const whole = { rule, tree: attemptTree(pattern), longest: pattern.longest };
    const tree = withLookaheads && !pattern.longest && fitsDfa(whole) && lookaheads.mark(whole.tree);
    const code = tree ? undefined : planRuleCode(part, budget);
    if (tree) parts.push({ ...whole, tree });
    else if (code) direct.set(part, code);
    else left.push(part.first);
  }
  const { fallback } = plan;
  const others = plan.regular.map(({ tree }) => tree);
  const run = withLookaheads && fallback && !plan.general.length && lookaheads.markRunUntil(others);
  if (run) parts.push({ rule: fallback.rule, tree: run, longest: false });
  parts.sort((a, b) => a.rule - b.rule);

  const regularFirst = firstUnits(others);
  const rivals = [...direct.keys()].map((part): Rival => {
    const firsts = [
      regularFirst,
      ...plan.general.filter((other) => other !== part).map(({ first }) => first),
    ];
    const isAlone = !firsts.some((first) => first.some((bits, word) => bits & part.first[word]));
    return { part, first: slotsOf(part.first), isAlone };
  });
  const isLeft = (slot: number): boolean => left.some((first) => mayStart(first, slot));
  const scanned: ScannedParts = { parts, lookaheads: lookaheads.all, isLeft };
  return { scanned, direct, rivals, interpreted: left.length - 1 };
};

/** Each mode gets its programs, and a scanner in front of those unless its code would pass `budget` bytes. */
export const planLexer = (lexer: LexerSpec, budget = Infinity): LexerPlan => {
  const separated = !!lexer.modes[0].gap;
  const planCode = (
    spec: ModeSpec,
    plan: ModePlan,
    withLookaheads: boolean,
  ): Pick<CompiledMode, "direct" | "interpreted" | "scanner"> => {
    const { scanned, direct, rivals, interpreted } = divide(plan, withLookaheads, budget);
    const hasLookaheads = scanned.lookaheads.length > 0;
    const graph = scannerGraph(plan, scanned);
    if (graph) {
      const { bytes, ...code } = planScanner(graph.root, spec, rivals);
      const overreads = hasLookaheads || rivals.length > 0 || plan.order === "first";
      const scanner = { ...code, separated, rivals, overreads, states: graph.states };
      if (bytes <= budget) return { direct, interpreted, scanner };
    }
    return hasLookaheads ? planCode(spec, plan, false) : { direct, interpreted };
  };

  const compileMode = (spec: ModeSpec): CompiledMode => {
    const plan = planMode(spec, lexer);
    const stages = stagesOf(plan).map(({ regular, general }) => ({
      regular,
      general,
      program: programOfParts(regular, plan.order),
    }));
    const longest = plan.general.filter(({ pattern }) => pattern.longest);
    const posix = new Map(longest.map((part) => [part, compilePosix(part.pattern)]));
    return {
      ...plan,
      ...planCode(spec, plan, true),
      spec,
      stages,
      posix,
      gap: spec.gap && compileMode(spec.gap),
    };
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
