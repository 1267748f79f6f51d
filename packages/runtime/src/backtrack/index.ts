// The general matcher, which backtracks over any program with an explicit stack, and the memo that it shares with
// direct code.
//
// A search starts with an allowance of steps, in proportion to the text. Once that is spent, it notes each point of
// the pattern and position that it passes, and refuses to pass one twice. That makes it linear, and ordinary
// searches never pay for a note. A note cannot serve where a backreference or a check decides, so those searches
// have a step limit.

export * from "./backref.ts";
export * from "./checked-matcher.ts";
export * from "./first-sets.ts";
export * from "./general-matcher.ts";
export * from "./memo.ts";
