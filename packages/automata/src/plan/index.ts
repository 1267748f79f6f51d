export * from "./lexer.ts";
export * from "./strategy.ts";
export type * from "./summary.ts";
export * from "./tier.ts";
