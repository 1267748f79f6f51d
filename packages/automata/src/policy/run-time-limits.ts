import { ANY_LENGTH, type HostLimits, type Judge, requiring } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { hostCapacity, suitsThisHost } from "../faults/index.ts";
import { planAtRunTime } from "../plan/run-time.ts";
import { limitsOf, planRequired } from "../plan/shared.ts";
import { roughLengths } from "../proofs/rough-length.ts";
import { triesOnce } from "../tree/search-trees.ts";

/** Gives the parsed pattern. Limits keep this function and not the tree, which is large. */
export type Reparse = () => Pattern<unknown>;

/** Looks for the pattern's required strings, which are worked out when it is first asked. */
export const requiringLazily = (reparse: Reparse): Judge => {
  const create = (): Judge => {
    const pattern = reparse();
    const [clauses, lowerCase] = planRequired(pattern) ?? [[], false];
    return requiring(clauses, lowerCase, !triesOnce(pattern));
  };
  let judge: Judge | undefined;
  return (text, isLoop, from) => {
    judge ??= create();
    return judge(text, isLoop, from);
  };
};

/** The limits for a pattern of the runtime engine. */
export const runTimeLimits = (reparse: Reparse): HostLimits => {
  const pattern = reparse();
  const lengths = suitsThisHost(pattern) ? roughLengths(pattern) : { search: 0, loop: 0 };
  let breakEven = pattern.native === "prefer" ? ANY_LENGTH : undefined;
  return {
    ...limitsOf(lengths, hostCapacity(pattern, false)),
    breakEven: () => (breakEven ??= planAtRunTime(reparse()).breakEven),
    judge: requiringLazily(reparse),
  };
};
