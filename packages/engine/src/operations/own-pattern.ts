import { DEFINITION, type PatternObject } from "@regex-aot/runtime";
import { hasTag } from "../pattern-arguments.ts";
import { withFlags } from "../regex-function.ts";
import { refuse } from "./arguments.ts";

/** The pattern itself if it is one of ours, or else the runtime engine's copy of a plain RegExp. */
export const ownPattern = (re: RegExp): PatternObject => {
  if ((re as PatternObject | undefined)?.[DEFINITION]) return re as PatternObject;
  if (!hasTag(re, "RegExp")) refuse("The pattern", "a RegExp", re);
  return withFlags(re) as PatternObject;
};
