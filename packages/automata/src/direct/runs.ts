// The ways in which a run can avoid reading text, or reading it again.
import {
  type CharSet,
  CODE_POINT_END,
  intersect,
  overlaps,
  sizeOf,
  subtract,
  union,
} from "@regex-aot/syntax";
import { shareOf } from "../prefilter/share.ts";
import { NO_UNIT, SURROGATES, stopsOf } from "../tree/units.ts";
import type { RunScan, RunStep, Step, UnitsStep } from "./steps.ts";

const COMMON_SHARE = 0.03;
const RARE_SHARE = 0.005;
/** Up to this bound, trying each start inside a long run costs little. */
const MAX_RETRIED = 6;

const PAIRS: CharSet = [NO_UNIT, CODE_POINT_END];

type RunShape = Pick<RunStep, "set" | "pairs" | "max" | "mode" | "exit">;

/** The characters of a lazy run before which what follows cannot match. */
const passedLazily = ({ set, pairs, exit }: RunShape): CharSet => {
  const exitsAtPairs = pairs && overlaps(exit, SURROGATES);
  return subtract(set, union(intersect(exit, [0, NO_UNIT]), exitsAtPairs ? PAIRS : []));
};

export const scanOf = (run: RunShape, backward: boolean): RunScan => {
  const passed = run.mode === "lazy" ? passedLazily(run) : run.set;
  // A set that holds every surrogate and every pair can be scanned by code unit, unless characters are counted.
  const unitsServe =
    !run.pairs || (run.max === Infinity && !subtract(union(SURROGATES, PAIRS), passed).length);
  if (!unitsServe) return { set: passed, byPoint: true };
  const set = intersect(passed, [0, NO_UNIT]);
  return { set, byPoint: false, stops: backward ? undefined : stopsOf(set) };
};

/** Gives a landmark to each lazy run that would stop often, but is followed by a rare unit. */
export const withLandmarks = (steps: Step[], backward: boolean): Step[] => {
  if (backward) return steps;
  steps.forEach((run, index) => {
    if (run.kind !== "run" || run.mode !== "lazy" || run.pairs || shareOf(run.exit) < COMMON_SHARE) return;
    const after = steps.slice(index + 1).find(({ kind }) => kind !== "save");
    const sets = after?.kind === "units" ? after.sets : [];
    const offset = sets.findIndex((set) => sizeOf(set) === 1 && shareOf(set) < RARE_SHARE);
    const stops = stopsOf(run.set);
    if (offset > 0 && stops) run.landmark = { stops: union(stops, sets[offset]), offset };
  });
  return steps;
};

const consumesNothing = (step: Step): boolean =>
  step.kind === "sub" ? step.role !== "atomic" : ["peek", "boundary", "save", "clear"].includes(step.kind);

/** Whether the steps begin as `\b\w+` does. No attempt can then start inside the run, whatever its groups hold. */
export const startsWithWord = (steps: Step[]): boolean => {
  const [boundary, run] = steps.filter(({ kind }) => kind !== "save");
  if (boundary?.kind !== "boundary" || boundary.negate || run?.kind !== "run") return false;
  return run.min > 0 && run.max === Infinity && !subtract(run.set, boundary.set).length;
};

/** Marks the run that every attempt of a search enters at the same offset, if there is one. */
export const markLeading = (steps: Step[]): void => {
  const consuming = steps.filter((step) => !consumesNothing(step));
  const run = consuming.find(({ kind }) => kind !== "units");
  if (run?.kind !== "run") return;
  const before = consuming.slice(0, consuming.indexOf(run)).flatMap((step) => (step as UnitsStep).sets);
  const offset = before.length;
  if (offset) {
    // Otherwise no later attempt can enter the run, or it has little to read again.
    if (overlaps(before[offset - 1], run.set) && run.max === Infinity && !run.last) run.leading = { offset };
    return;
  }
  const isSettledByNext = run.mode === "possessive" && !run.last && !run.pairs;
  run.leading = { offset };
  run.readsPastBound = isSettledByNext && run.min < run.max && run.max > MAX_RETRIED && run.max < Infinity;
};
