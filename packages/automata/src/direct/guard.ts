// Backtracking is linear as long as no text is read over and over. This pass follows the steps and guards each
// place where that could happen. At run time a guard counts, and past an allowance it stops the repetition.
import { type CharSet, intersect, overlaps, union, unionAll } from "@regex-aot/syntax";
import { SURROGATES, UNITS_AND_EDGE, unitsOfSymbols } from "../tree/units.ts";
import { canResume, innerSteps, type LoopStep, type RunStep, type Step, someStep } from "./steps.ts";

/** How a place in the steps can be reached, over all the searches of an iteration. */
interface Flow {
  /** Whether the number of arrivals grows with the text. */
  many: boolean;
  /** The factor by which choices have multiplied the arrivals since the last guard. */
  ways: number;
  /** Whether the arrivals at one position are bounded. Past a guard they are not, while its allowance lasts. */
  spread: boolean;
  /** The units that can have been read last. */
  behind: CharSet;
}

/** Bounded work may be repeated this often, once for each position or once in all, before it gets a guard. */
const MAX_WAYS_AT_EACH_POSITION = 64;
const MAX_WAYS = 2048;
/** The same for a pass over the text. */
const MAX_PASSES = 8;

const isUnbounded = (step: Step): boolean => "max" in step && step.max === Infinity;

/** Whether the step can read without bound and then go back. */
const rereads = (step: Step): boolean => {
  if (step.kind === "keep") return false;
  const goesBack =
    step.kind === "sub" || ((step.kind === "choice" || step.kind === "loop") && step.decision !== "switch");
  return canResume(step) || (goesBack && innerSteps(step).some((inner) => someStep(inner, isUnbounded)));
};

const pastGuard = (flow: Flow): Flow => ({ ...flow, ways: 1, many: true, spread: false });

const throughRun = (run: RunStep, flow: Flow, nested: boolean): Flow => {
  const units = run.pairs ? union(unitsOfSymbols(run.set), SURROGATES) : run.set;
  const after = { ...flow, behind: run.min ? units : union(units, flow.behind) };
  if (run.max < Infinity) return { ...after, ways: flow.ways * (canResume(run) ? run.max - run.min + 1 : 1) };
  const entersAtItsStart = flow.spread && !overlaps(flow.behind, units);
  const isReadOnce = flow.ways <= MAX_PASSES && (!flow.many || entersAtItsStart);
  run.guarded = !(isReadOnce || run.leading || (run.last && !nested));
  return run.guarded
    ? { ...pastGuard(after), ways: flow.ways }
    : { ...after, many: flow.many || canResume(run) };
};

const throughLoop = (loop: LoopStep, flow: Flow, backward: boolean, nested: boolean): Flow => {
  const { steps } = loop.body;
  const entered = { ...flow, behind: UNITS_AND_EDGE };
  // A loop that counts has bounded iterations, and nothing in them to guard.
  if (loop.max < Infinity) return entered;
  const isOnePass = !flow.many && flow.ways <= MAX_PASSES && !someStep(steps, rereads);
  // What a last loop has matched belongs to the match, and is never read again.
  loop.guarded = !isOnePass && !(loop.decision === "ordered" && !nested);
  const after = through(steps, isOnePass ? entered : pastGuard(entered), backward, nested);
  return {
    ...after,
    many: after.many || canResume(loop),
    ways: Math.max(after.ways, flow.ways),
    behind: loop.min ? after.behind : union(after.behind, flow.behind),
  };
};

const throughStep = (step: Step, flow: Flow, backward: boolean, nested: boolean): Flow => {
  switch (step.kind) {
    case "units":
      return { ...flow, behind: step.sets[step.sets.length - 1] };
    case "run":
      return throughRun(step, flow, nested);
    case "peek":
      return step.behind === backward ? flow : { ...flow, behind: intersect(flow.behind, step.set) };
    case "choice": {
      const ends = step.branches.map(({ steps }) => through(steps, flow, backward, nested));
      const ways = ends.map((end) => end.ways);
      return {
        many: ends.some(({ many }) => many),
        ways: step.decision === "backtrack" ? ways.reduce((sum, count) => sum + count) : Math.max(...ways),
        spread: ends.every(({ spread }) => spread),
        behind: unionAll(ends.map(({ behind }) => behind)),
      };
    }
    case "loop":
      return throughLoop(step, flow, backward, nested);
    case "sub": {
      const behind = step.backward === backward ? flow.behind : UNITS_AND_EDGE;
      const end = through(step.steps, { ...flow, behind }, step.backward, true);
      return step.role === "atomic" ? { ...flow, spread: end.spread, behind: end.behind } : flow;
    }
    case "backref":
      step.guarded = step.max === Infinity && (flow.many || flow.ways > MAX_PASSES);
      return { ...flow, spread: flow.spread && step.max < Infinity, behind: UNITS_AND_EDGE };
    default:
      return flow;
  }
};

const through = (steps: Step[], start: Flow, backward: boolean, nested: boolean): Flow => {
  let flow = start;
  for (let index = 0; index < steps.length; index++) {
    flow = throughStep(steps[index], flow, backward, nested);
    if (flow.ways > (flow.many ? MAX_WAYS_AT_EACH_POSITION : MAX_WAYS)) {
      steps.splice(++index, 0, { kind: "guard" });
      flow = pastGuard(flow);
    }
  }
  return flow;
};

export const isGuard = (step: Step): boolean =>
  step.kind === "guard" || ("guarded" in step && !!step.guarded);

/**
 * Adds the guards to the steps, and gives the number of ways to their end that are left unguarded. With `once`, all
 * the searches of an iteration try just one start.
 */
export const placeGuards = (steps: Step[], once: boolean): number =>
  through(steps, { many: !once, ways: 1, spread: true, behind: UNITS_AND_EDGE }, false, false).ways;
