// A file or a folder for each engine. Each takes that engine's plan, declares what it needs in a `Scope`, and returns
// expressions for `find` and `slots`. None of them looks at the pattern, or chooses between ways of matching it.
import type { EnginePlan } from "@regex-aot/automata";
import type { MatcherCode, Scope } from "../emit/scope.ts";
import { dfaMatcherCode } from "./dfa.ts";
import { directCode } from "./direct/index.ts";
import { generalCode } from "./general.ts";
import { literalCode } from "./literal.ts";
import { posixCode } from "./posix.ts";

export const matcherCode = (plan: EnginePlan, scope: Scope): MatcherCode => {
  switch (plan.engine) {
    case "literal":
      return literalCode(plan, scope);
    case "direct":
      return directCode(plan, scope);
    case "dfa":
      return dfaMatcherCode(plan, scope);
    case "general":
      return generalCode(plan, scope);
    case "posix":
      return posixCode(plan, scope, matcherCode);
  }
};
