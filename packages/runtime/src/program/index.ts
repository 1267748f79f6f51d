// The format that the DFAs and the general matcher both run: a graph of instructions, four integers each. program.ts
// defines them. Every cycle in a program consumes text, so no engine has to watch for empty iterations.
//
// Generated code holds programs and tables as packed strings, which unpack.ts reads.

export * from "./program.ts";
export * from "./step-rule.ts";
export * from "./unpack.ts";
