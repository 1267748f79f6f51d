// Direct code is a backtracker made for one pattern. This folder turns a tree into its `Step`s, which steps.ts
// defines.
//
// lower.ts decides, from what can follow each choice, whether a failure ever has to come back to it. Most never do.
// guard.ts then finds the places where text could still be read over and over, and puts a guard at each, which keeps
// the code linear: it counts steps, and past an allowance it turns to the memo or hands over to the general matcher.

export * from "./direct-program.ts";
export * from "./steps.ts";
