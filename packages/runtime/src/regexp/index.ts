export { withMethods } from "./general-methods.ts";
export * from "./match-result.ts";
export { startIndex } from "./pattern-methods.ts";
export * from "./pattern-object.ts";
export * from "./template.ts";
