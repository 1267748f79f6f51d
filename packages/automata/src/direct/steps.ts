import type { CharSet } from "@regex-aot/syntax";

/** One code unit of each set, in the order of reading. */
export interface UnitsStep {
  kind: "units";
  sets: CharSet[];
}

/** How a run passes over the characters beyond those that it must have. */
export interface RunScan {
  /** What it passes without stopping. A lazy run stops wherever what follows might match. */
  set: CharSet;
  byPoint: boolean;
  /** The units that end a scan without a bound, if they are few enough for `indexOf`. */
  stops?: CharSet;
}

/** A repeat of one character. */
export interface RunStep {
  kind: "run";
  set: CharSet;
  /** Whether it reads code points, and may meet a surrogate. */
  pairs: boolean;
  min: number;
  max: number;
  /** A possessive run never has to give anything back. */
  mode: "possessive" | "greedy" | "lazy";
  /** The units before which what follows might match. */
  exit: CharSet;
  /** Whether nothing can fail after it. */
  last: boolean;
  scan: RunScan;
  /**
   * One of `stops` is a unit that has to stand `offset` units after the run, and is much rarer than the one at its
   * exit. The others end the run. So it can leap to `offset` units before the first of them.
   */
  landmark?: { stops: CharSet; offset: number };
  /** Every attempt enters it `offset` units after its start. So when one fails, none that enters it later can do better. */
  leading?: { offset: number };
  /** A leading run that is read past its bound. If it is longer, the next start to try is near its end. */
  readsPastBound?: boolean;
  guarded?: boolean;
}

/** A lookaround that one code unit decides. `set` may hold `NO_UNIT`. */
export interface PeekStep {
  kind: "peek";
  set: CharSet;
  behind: boolean;
}

export interface Branch {
  /** The units before which the branch, and what follows it, might match. */
  first: CharSet;
  steps: Step[];
  /** The groups to unset when it has failed. */
  groups: number[];
}

/**
 * `switch`: the next unit decides. `ordered`: the first branch that matches is as good as any.
 * `backtrack`: a failure further on may come back for another way.
 */
export type Decision = "switch" | "ordered" | "backtrack";

export interface ChoiceStep {
  kind: "choice";
  decision: Decision;
  branches: Branch[];
}

/** Iterations, each of which consumes text. */
export interface LoopStep {
  kind: "loop";
  decision: Decision;
  body: Branch;
  /** Only a loop that cannot be resumed counts: any other has 0 or 1, and `Infinity`. */
  min: number;
  max: number;
  lazy: boolean;
  exit: CharSet;
  guarded?: boolean;
}

/** A lookaround or an atomic group: its first match is the only one. */
export interface SubStep {
  kind: "sub";
  role: "holds" | "fails" | "atomic";
  backward: boolean;
  steps: Step[];
}

export interface BackrefStep {
  kind: "backref";
  group: number;
  /** `BACKREF_` flags. */
  flags: number;
  /** The most units that the group can hold. */
  max: number;
  /** What the group surely holds. The first unit of that must then be the next one, with no regard to case folding. */
  holds?: "one unit" | "some text";
  /** As an optional iteration, it fails where it would match nothing. */
  nonEmpty?: boolean;
  guarded?: boolean;
}

export type Step =
  | UnitsStep
  | RunStep
  | PeekStep
  | { kind: "boundary"; set: CharSet; negate: boolean }
  | { kind: "save"; slot: number }
  | { kind: "clear"; groups: number[] }
  /** A failure that comes back this far gives the groups the values that they have now. */
  | { kind: "keep"; groups: number[] }
  | ChoiceStep
  | LoopStep
  | SubStep
  | BackrefStep
  | { kind: "guard" };

/** The lists of steps directly inside a step. */
export const innerSteps = (step: Step): Step[][] => {
  if (step.kind === "choice") return step.branches.map((branch) => branch.steps);
  return step.kind === "loop" ? [step.body.steps] : step.kind === "sub" ? [step.steps] : [];
};

/** Whether `test` holds for one of the steps, at any depth. */
export const someStep = (steps: readonly Step[], test: (step: Step) => unknown): boolean =>
  steps.some((step) => test(step) || innerSteps(step).some((inner) => someStep(inner, test)));

export const countSteps = (steps: readonly Step[]): number =>
  steps.flatMap(innerSteps).reduce((count, inner) => count + countSteps(inner), steps.length);

/** Whether a later failure can come back into the step. */
export const canResume = (step: Step): boolean => {
  if (step.kind === "run") return step.mode !== "possessive";
  if (step.kind !== "choice" && step.kind !== "loop") return step.kind === "keep";
  return step.decision === "backtrack" || innerSteps(step).some((inner) => inner.some(canResume));
};
