// A prefilter finds, faster than any matcher, something that every match holds, so most of a text is never read from
// JavaScript. A `Scan` finds the next such place, by `indexOf` or with a kernel in simd/. A `Skip` walks back from
// there to where the match could start.
//
// A search scans and walks over no text twice, so a prefilter keeps it linear. A hit may be false, but no match is
// ever passed over.

export * from "./first-of.ts";
export * from "./literal-matcher.ts";
export * from "./shift-table.ts";
export * from "./skip.ts";
