export * from "./first-of.ts";
export * from "./literal-matcher.ts";
export * from "./skip.ts";
