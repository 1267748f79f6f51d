export * from "./posix-matcher.ts";
export * from "./posix-program.ts";
