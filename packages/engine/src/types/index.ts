import "./string-methods.ts";

export type { RegexFunction, TemplatePiece } from "./function.ts";
export type { Capture, NamedGroups, Regex, RegexMatch } from "./regex.ts";
