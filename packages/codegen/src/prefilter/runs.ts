import type { RunsPlan } from "@regex-aot/automata";
import type { MatcherCode, Scope } from "../emit/scope.ts";
import { setCode } from "../emit/set-test.ts";
import { comment } from "../emit/statements.ts";
import { classProbes } from "./probes.ts";

const listCode = (numbers: number[]): string => `[${numbers.join(", ")}]`;

/** Puts the runtime's `runsFinder` in front of a matcher. */
export const withRunsFinder = ({ find, slots }: MatcherCode, plan: RunsPlan, scope: Scope): MatcherCode => {
  const { set, min, max, word } = plan;
  const [sure, doubts] = classProbes(set);
  const fields = [
    `min: ${min}`,
    `max: ${max}`,
    `sure: ${listCode(sure)}`,
    ...(doubts ? [`doubts: [${listCode(doubts)}, ${setCode(set, scope)}]`] : []),
    ...(word ? [`word: ${scope.call("setTable", setCode(word, scope), 128)}`] : []),
  ];
  scope.statements.push(
    comment("A loop gets the matches of a whole window at once, from the bits of a SIMD kernel."),
  );
  return {
    find: scope.declare("find", scope.call("runsFinder", find, slots, `{ ${fields.join(", ")} }`)),
    slots,
  };
};
