// Each operation takes any RegExp, and so needs the runtime engine. Its `…Compiled` form takes only a pattern of
// ours, and the plugin calls that where it has proved the argument to be one. Published output imports those
// names, so they never change.

export { count, countCompiled } from "./count.ts";
export { grep, grepCompiled } from "./grep.ts";
export { type ReplaceOptions, replace, replaceCompiled } from "./replace.ts";
export { type SearchOptions, search, searchCompiled } from "./search.ts";
export type { SearchMatch } from "./search-match.ts";
export { type SplitOptions, split, splitCompiled } from "./split.ts";
export type { TemplateStyle } from "./style.ts";
