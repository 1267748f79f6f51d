// Every choice is made here, and returned as data with its reason: the strategy, the prefilters, SIMD, what fits the
// budget. The other folders only say what is possible and what it costs, and the generator only prints a plan.
//
// `planPattern` in pattern.ts puts the plan together. `chooseStrategy` in strategy.ts names a strategy, and has the file
// of an engine fill in that engine's plan. tier.ts gives the lengths of text that go to the host instead. run-time.ts
// is the runtime engine's plan, shared.ts holds the choices that it shares with the build, and lexer.ts plans token rules.

export type * from "./dfa.ts";
export type * from "./direct.ts";
export type * from "./from-end.ts";
export type * from "./general.ts";
export * from "./lexer.ts";
export type * from "./literal.ts";
export * from "./needs.ts";
export * from "./pattern.ts";
export type * from "./prefilters.ts";
export * from "./run-time.ts";
export type * from "./runs.ts";
export * from "./shared.ts";
export * from "./starts.ts";
export * from "./strategy.ts";
export type * from "./summary.ts";
export * from "./tier.ts";
