// What the tier of a pattern is told at run time, where nothing has been planned: its limits, worked out at the first
// call, and for a RegExp that `dynamic` protects, a verdict on each text past those. Only this folder has state that
// changes with each call.

export { rehearsingLimits } from "./rehearsing.ts";
export { runTimeLimits } from "./run-time-limits.ts";
