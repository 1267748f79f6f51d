export type { Analysis, Example, Growth } from "@regex-aot/automata";
export { analyze } from "../audit/analyze.ts";
