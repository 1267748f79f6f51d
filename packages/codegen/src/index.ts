export * from "./emit/pack.ts";
export * from "./emit/target.ts";
export * from "./emit/text.ts";
export * from "./pattern.ts";
export * from "./tokens/lexer.ts";
