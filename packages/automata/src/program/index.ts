export * from "./compile-program.ts";
export * from "./posix-program.ts";
