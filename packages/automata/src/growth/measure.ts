import { type Pattern, someNode } from "@regex-aot/syntax";
import { type Example, slowText } from "./example.ts";
import { createStepCounter, type Steps } from "./step-counter.ts";

/** How the steps grow with the repeats of a pump: 1 if linearly, the degree of a polynomial, or `EXPONENTIAL`. */
export type Degrees = Record<keyof Steps, number>;

export const EXPONENTIAL = Infinity;

/** The repeats for a first look, which are evenly spaced, and for the verdict, where each is twice the last. */
const GLANCE = [4, 8, 12, 16];
const DOUBLINGS = [1, 2, 4, 8];
/** It has many divisors, so that a pattern that reads several pumps at a time meets each text in the same phase. */
const LEAST_REPEATS = 24;

/** So many steps on so short a text are a danger, even if a limit in the pattern ends their growth somewhere. */
const RUINOUS_STEPS = 2 ** 32;
/** What is left of a limit such as `{1,256}`, to see how the steps grow once the text is much longer than that. */
const FEW_ITERATIONS = 4;

/** Second differences are zero for linear growth, constant for a square, and rise by a power of the degree beyond. */
const estimate = ([first, second, third, fourth]: number[]): number => {
  const [early, late] = [third - 2 * second + first, fourth - 2 * third + second];
  if (!(late >= 4)) return 1;
  return early > 0 ? 2 + Math.log(late / early) / Math.log(GLANCE[2] / GLANCE[1]) : 2;
};

/** When the repeats double, exponential growth doubles the logarithm of the rise. */
const isExponential = (first: number, second: number, third: number): boolean =>
  third === Infinity ||
  (third >= RUINOUS_STEPS &&
    Math.log2(third / second) > 1.8 * Math.log2(second / first) &&
    third > 2 ** 12 * second);

const degreeOf = ([first, second, third, fourth]: number[], repeats: number): number => {
  if (isExponential(first, second, third) || isExponential(second, third, fourth)) return EXPONENTIAL;
  // These sums cancel the constant part of the steps and the linear part.
  const [early, late] = [third - 3 * second + 2 * first, fourth - 3 * third + 2 * second];
  return early >= repeats ** 2 / 4 && late > 3.5 * early ? Math.round(Math.log2(late / early)) : 1;
};

export interface Meter {
  /** A cheap guess at the degrees, from short texts. */
  glance(example: Example): Degrees;
  /** The degrees that the example shows. */
  confirm(example: Example): Degrees;
}

export const createMeter = (pattern: Pattern<unknown>, spend: (work: number) => void): Meter => {
  let longestMinimum = 0;
  let hasLimits = false;
  someNode(pattern.tree, (node) => {
    if (node.kind !== "repeat") return;
    longestMinimum = Math.max(longestMinimum, node.min);
    hasLimits ||= node.max < Infinity && node.max - node.min > FEW_ITERATIONS;
  });
  const exact = createStepCounter(pattern, spend);
  const pastLimits = hasLimits ? createStepCounter(pattern, spend, FEW_ITERATIONS) : exact;

  const series = (count: typeof exact, example: Example, sizes: number[]): Record<keyof Steps, number[]> => {
    const steps = sizes.map((repeats) => count(slowText(example, repeats)));
    return { search: steps.map(({ search }) => search), loop: steps.map(({ loop }) => loop) };
  };
  const byUse = (degree: (use: keyof Steps) => number): Degrees => ({
    search: degree("search"),
    loop: degree("loop"),
  });

  return {
    glance(example) {
      const steps = series(exact, example, GLANCE);
      return byUse((use) => estimate(steps[use]));
    },
    confirm(example) {
      // Until a repeat has its minimum, as in `a{100}b`, even a linear pattern's steps grow as a square.
      const repeats =
        LEAST_REPEATS * Math.max(1, Math.ceil(longestMinimum / example.pump.length / LEAST_REPEATS));
      const sizes = DOUBLINGS.map((factor) => factor * repeats);
      const lasting = series(pastLimits, example, sizes);
      const mayBeSlow =
        !hasLimits || degreeOf(lasting.loop, repeats) > 1 || degreeOf(lasting.search, repeats) > 1;
      if (!mayBeSlow && exact(slowText(example, sizes[1])).loop < RUINOUS_STEPS)
        return { search: 1, loop: 1 };
      const steps = hasLimits ? series(exact, example, sizes) : lasting;
      return byUse((use) => {
        const degree = degreeOf(steps[use], repeats);
        return steps[use][1] >= RUINOUS_STEPS ? degree : Math.min(degree, degreeOf(lasting[use], repeats));
      });
    },
  };
};
