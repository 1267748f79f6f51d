import { planStream } from "@regex-aot/automata";
import { generateStream } from "@regex-aot/codegen";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, startOf } from "../source/paths.ts";
import { failingBuild, isPattern, patternOf } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { readOperand } from "./operations.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";

/**
 * Gives each call of `searchStream` or `replaceStream` the guide for its pattern, which must be static for that. Returns
 * the plain RegExps that the calls are given. `locals` are the patterns that this file makes.
 */
export const readStreams = (
  plan: Plan,
  calls: readonly Path[],
  locals: ReadonlySet<unknown>,
): PatternSite[] =>
  calls.flatMap((call) => {
    const { evaluator, generated, script } = plan;
    if (plan.rewrites.isInsideDropped(call)) return [];
    const [path] = argumentsOf(call);
    const value = path && evaluator.attempt(() => evaluator.value(path));
    if (!isPattern(value) || patternOf(value).partial) {
      plan.fallBack(
        call,
        value instanceof NotStatic ? value : "its first argument is no pattern that a stream takes",
      );
      return [];
    }
    const name = exportOf(calleeOf(call)) as string;
    return readOperand(plan, call, name, locals, (compiled) => {
      const streamPlan = failingBuild(
        script.source,
        () => planStream(patternOf(value)),
        () => startOf(path),
      );
      return generated.add((target) => generateStream(streamPlan, compiled, target)).entry;
    });
  });
