import { DEFINITION, type Definition, type PatternObject } from "@regex-aot/runtime";
import { refuse } from "./arguments.ts";

export const definitionOf = (re: PatternObject | undefined): Definition =>
  re?.[DEFINITION] ?? refuse("The pattern", "a RegExp", re);
