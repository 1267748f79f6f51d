import { limitingSteps, type Matcher } from "@regex-aot/runtime";
import { type Pattern, someNode } from "@regex-aot/syntax";

const MAX_SHOWN = 120;

/** Whether a search has no linear bound, and so can throw at the step limit. */
export const hasStepLimit = ({ tree }: Pattern<unknown>): boolean =>
  someNode(tree, ({ kind }) => kind === "backref" || kind === "check");

/** How the error of the step limit names a pattern. */
export const nameInError = ({ source, flags }: Pattern<unknown>): string =>
  `/${source.slice(0, MAX_SHOWN)}${source[MAX_SHOWN] ? "…" : ""}/${flags}`;

/** Gives the pattern's name and step limit to its matcher, if that needs them. */
export const withStepLimit = <Own extends Matcher>(pattern: Pattern<unknown>, matcher: Own): Own =>
  hasStepLimit(pattern) ? limitingSteps(matcher, nameInError(pattern), pattern.stepLimit) : matcher;
