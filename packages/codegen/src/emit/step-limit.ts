import { hasStepLimit, nameInError } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { Scope } from "./scope.ts";
import type { Target } from "./target.ts";
import { quote } from "./text.ts";

/** Gives the pattern's name and step limit to the matcher that the expression `matcher` makes, if that needs them. */
export const limitedCode = (pattern: Pattern<unknown>, matcher: string, target: Target): string =>
  hasStepLimit(pattern)
    ? new Scope(target).call("limitingSteps", matcher, quote(nameInError(pattern)), pattern.stepLimit)
    : matcher;
