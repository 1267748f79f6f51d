// What a stream needs to know of a pattern: from which starts an attempt may look at the end of a text, how to ask
// whether it does, and how far it looks back. The runtime engine makes a guide of that, and the build prints one.

export * from "./plan.ts";
