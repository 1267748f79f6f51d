// How a backtracking RegExp's work grows with the text. The proofs show that it is linear. This folder shows that it is
// not: it makes up texts from the pattern, and counts a backtracker's steps on them. No clock is read, and the random
// choices are seeded, so a verdict is the same on every run. Only tools use it, and no user's bundle holds it.

export { type Analysis, analyzePattern, type Growth } from "./analyze.ts";
export { type Example, slowText } from "./example.ts";
export { repeatsFor } from "./repeats.ts";
export { createStepCounter } from "./step-counter.ts";
export { describeGrowth, exampleSource, printable } from "./wording.ts";
