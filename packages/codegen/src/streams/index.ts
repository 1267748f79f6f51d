// Prints a `StreamPlan`: the guide that a stream needs beside the pattern's own code, and a function that stands in
// for `searchStream` or `replaceStream` and passes that guide on.

import type { StreamPlan } from "@regex-aot/automata";
import { pack, programCode } from "../emit/pack.ts";
import { print } from "../emit/print.ts";
import { functionOf, nested } from "../emit/statements.ts";
import type { Generated, Target } from "../emit/target.ts";
import { matcherCode } from "../tokens/lexer.ts";

export interface GeneratedStream extends Generated {
  /** The name of a function that takes the arguments of the stream's function. */
  entry: string;
}

/** `compiled` names the form of the stream's function that takes a guide first. */
export const generateStream = (plan: StreamPlan, compiled: string, target: Target): GeneratedStream => {
  const [made, entry] = [`${target.prefix}guide`, `${target.prefix}stream`];
  const fields = [
    `reaching: ${programCode(plan.reaching, target)},`,
    `first: [${plan.first.join(", ")}],`,
    `attempt: ${programCode(plan.attempt, target)},`,
    ...(plan.general ? [`general: ${matcherCode(plan.general, plan.posix, target)},`] : []),
    `behind: ${plan.behind},`,
    `passedBehind: ${target.helper("unpack")}(${pack(plan.passedBehind)}),`,
  ];
  const body = [
    nested(`${made} = ${made} || ${target.helper("streamGuide")}({`, fields, "});"),
    `return ${compiled}(${made}, ...given);`,
  ];
  return { declarations: print([`var ${made};`, functionOf(entry, "...given", body)]), entry };
};
