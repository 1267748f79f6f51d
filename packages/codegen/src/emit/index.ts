// The means of writing JavaScript. Conditions and statements are built as data, and print.ts turns them into text
// once. Nothing reads or rewrites that text afterwards. A value is the text of an expression.
//
// A `Scope` holds what a matcher declares, and `Locals` what one function does. A user's text gets into the output
// only through `quote`, `comment` and `noted`, which keep it text.

export * from "./pack.ts";
export * from "./target.ts";
export * from "./text.ts";
