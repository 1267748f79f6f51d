// Each function takes any RegExp, and so needs the runtime engine. Its `…Compiled` form takes a pattern of ours and the
// guide that the build has made for it. Published output imports those names, so they never change.

export { type ChunkStream, type StreamOptions, toTransformStream } from "@regex-aot/runtime";
export { replaceStream, replaceStreamCompiled } from "./replace-stream.ts";
export { searchStream, searchStreamCompiled } from "./search-stream.ts";
export type { StreamMatch } from "./stream-match.ts";
