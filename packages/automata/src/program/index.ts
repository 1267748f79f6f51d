// From trees to the runtime's two program formats: one for the DFAs and the general matcher, and one for the POSIX
// matcher. Counted repeats are written out, and JavaScript's rule against empty iterations is settled here.

export * from "./compile-program.ts";
export * from "./posix-program.ts";
