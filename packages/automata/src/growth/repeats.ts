import type { Pattern } from "@regex-aot/syntax";
import type { Analysis } from "./analyze.ts";
import { type Example, slowText } from "./example.ts";
import { createStepCounter } from "./step-counter.ts";

/** Past this many repeats, the steps are worked out from the degree and not counted. */
const MOST_COUNTED = 192;

/** About how many repeats of an example's pump make a backtracker take `steps`. */
export const repeatsFor = (
  pattern: Pattern<unknown>,
  { example, degree, inLoop }: Analysis & { example: Example },
  steps: number,
): number => {
  const count = createStepCounter(pattern, () => {});
  const stepsAt = (repeats: number): number => count(slowText(example, repeats))[inLoop ? "loop" : "search"];
  if (degree) {
    const counted = stepsAt(MOST_COUNTED);
    if (counted < steps) return Math.ceil(MOST_COUNTED * (steps / counted) ** (1 / degree));
  }
  let repeats = 1;
  while (repeats < MOST_COUNTED && stepsAt(repeats) < steps) repeats++;
  return repeats;
};
