import type { EnginePlan, PosixPlan } from "@regex-aot/automata";
import { RESUME_AFTER_MATCH } from "@regex-aot/runtime";
import { pack } from "../emit/pack.ts";
import { type MatcherCode, objectOf, partsOf, type Scope } from "../emit/scope.ts";
import { dfaSourceCode, resumesCode } from "./dfa.ts";

/** `matcherCode` prints the matcher that finds where a match starts, which may be of any engine. */
export const posixCode = (
  { span, program }: PosixPlan,
  scope: Scope,
  matcherCode: (plan: EnginePlan, scope: Scope) => MatcherCode,
): MatcherCode => {
  let matcher: string | undefined;
  if (span) {
    const first = objectOf(matcherCode(span.first, scope));
    const dfa = dfaSourceCode({ program: span.program, longest: true }, scope);
    matcher = scope.call(
      "longestMatcher",
      first,
      scope.call("forwardSearch", dfa, resumesCode(RESUME_AFTER_MATCH)),
    );
  }
  if (program) matcher = scope.call("posixMatcher", scope.call("unpack", pack(program)), matcher);
  return partsOf(matcher as string, scope);
};
