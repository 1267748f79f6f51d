export * from "./direct-program.ts";
export * from "./steps.ts";
