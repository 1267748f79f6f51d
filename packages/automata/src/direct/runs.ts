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
import type { RunScan, RunStep, Step } from "./steps.ts";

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

/** For the run that begins every attempt. */
export const markLeading = (run: RunStep): void => {
  const isSettledByNext = run.mode === "possessive" && !run.last && !run.pairs;
  run.leading = true;
  run.readsPastBound = isSettledByNext && run.min < run.max && run.max > MAX_RETRIED && run.max < Infinity;
};
