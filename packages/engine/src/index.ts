export { instantiate, patternFactory } from "./instantiate.ts";
export * from "./public.ts";
export { badConverterMessage, readLexer } from "./tokens/read.ts";
