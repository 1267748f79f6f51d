export * from "./backref.ts";
export * from "./checked-matcher.ts";
export * from "./first-sets.ts";
export * from "./general-matcher.ts";
export * from "./memo.ts";
