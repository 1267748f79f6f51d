// The POSIX rules for groups: each subexpression, from the outside in and from left to right, ends as late as it
// can.
//
// DFAs find the leftmost-longest span. The matcher here then works out the best outcome once for each instruction
// and position of that span, which is linear. With a backreference it has to try every way, under a step limit. Its
// programs have a format of their own, in posix-program.ts.

export * from "./posix-matcher.ts";
export * from "./posix-program.ts";
