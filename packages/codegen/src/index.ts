export * from "./emit/index.ts";
export * from "./helpers/index.ts";
export * from "./pattern/index.ts";
export * from "./sets/index.ts";
export * from "./streams/index.ts";
export * from "./tokens/index.ts";
