export * from "./emit/index.ts";
export * from "./pattern.ts";
export * from "./tokens/index.ts";
