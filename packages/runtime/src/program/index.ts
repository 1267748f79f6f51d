export * from "./program.ts";
export * from "./unpack.ts";
