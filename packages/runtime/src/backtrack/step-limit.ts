// A memo cannot serve where captures or predicates decide, so such a program throws after a number of steps. The
// limit is high enough for what a host finishes in a second or so. An exponential search would take many times as
// long to get there, as it does the same work again and again. So now and then, the matcher notes what each failure
// costs, and where it meets that failure again, it is charged without doing the work.

import { BACKREF, CHECK, type Program } from "../program/program.ts";
import { chosenStepLimit, stepLimitError } from "../program/step-rule.ts";

const STEP_LIMIT = 5e8;
/** A predicate is slow, and may not give the same answer twice. */
const STEP_LIMIT_WITH_CHECKS = 2e7;
const STEP_LIMIT_PER_CHARACTER = 256;
/**
 * Our steps are slower than a host's. So by default, those that are really taken have a lower limit, of about a second,
 * which grows with a text that is not short.
 */
const WORK_LIMIT_PER_CHARACTER = 15_000;
const SHORT_LENGTH = 1000;
const WORK_FOR_LOOKUP = 8;
/** A sample notes failures for so many lookups. The first comes when a search has plainly stopped being linear. */
const STEPS_BEFORE_SAMPLES = 1 << 16;
const STEPS_BETWEEN_SAMPLES = 2_097_152;
const LOOKUPS_PER_SAMPLE = 1 << 13;
const MAX_FAILURES = 1 << 16;

export interface StepLimit {
  /** Begins a search, and returns the steps that are left. The searches of an iteration share them. */
  begin(length: number, from: number): number;
  finish(steps: number): void;
  /** The matcher calls `pause` when it has fewer steps left than this. */
  pauseAt: number;
  /** Throws if the limit is passed. Otherwise it may begin a sample. */
  pause(steps: number): void;
  /** How many more failures to look up in this sample. */
  lookups: number;
  /** The steps that it took to fail from here with the same captures, if that is known. */
  costOfFailure(pc: number, at: number): number | undefined;
  noteFailure(pc: number, at: number, cost: number): void;
}

/** The limit for a program that needs one. `slots` are those of its matcher. */
export const stepLimitOf = ({ code }: Program, slots: Int32Array): StepLimit | undefined => {
  const groupsRead = new Set<number>();
  let hasChecks = false;
  for (let pc = 0; pc < code.length; pc += 4) {
    if (code[pc] === BACKREF) groupsRead.add(code[pc + 2]);
    hasChecks ||= code[pc] === CHECK;
  }
  if (!hasChecks && !groupsRead.size) return undefined;

  const failures = new Map<string, number>();
  const keyOf = (pc: number, at: number): string => {
    let key = `${pc},${at}`;
    for (const slot of groupsRead) key += `,${slots[slot]},${slots[slot + 1]}`;
    return key;
  };
  let stepsLeft = 0;
  /** The search ends when it has fewer steps left than this. It falls by what is charged without the work. */
  let floor = 0;
  let lastLength = -1;
  let lastFrom = 0;
  const limit: StepLimit = {
    pauseAt: 0,
    lookups: 0,
    begin(length, from) {
      if (length !== lastLength || from <= lastFrom) {
        const chosen = chosenStepLimit();
        const linear = STEP_LIMIT_PER_CHARACTER * length;
        stepsLeft = chosen ?? (hasChecks ? STEP_LIMIT_WITH_CHECKS : STEP_LIMIT) + linear;
        floor = chosen ? -Infinity : stepsLeft - WORK_LIMIT_PER_CHARACTER * Math.max(length, SHORT_LENGTH);
        limit.pauseAt = hasChecks ? 0 : Math.max(stepsLeft - linear - STEPS_BEFORE_SAMPLES, 0);
      }
      lastLength = length;
      lastFrom = from;
      return stepsLeft;
    },
    finish(steps) {
      stepsLeft = steps;
      limit.lookups = 0;
      if (failures.size) failures.clear();
    },
    pause(steps) {
      if (steps < 0 || steps < floor) {
        limit.finish(0);
        lastLength = -1;
        throw stepLimitError();
      }
      if (failures.size > MAX_FAILURES) failures.clear();
      limit.pauseAt = Math.max(steps - STEPS_BETWEEN_SAMPLES, 0);
      limit.lookups = LOOKUPS_PER_SAMPLE;
    },
    costOfFailure(pc, at) {
      limit.lookups--;
      const cost = failures.get(keyOf(pc, at));
      floor += WORK_FOR_LOOKUP - (cost ?? 0);
      return cost;
    },
    noteFailure(pc, at, cost) {
      failures.set(keyOf(pc, at), cost);
    },
  };
  return limit;
};
