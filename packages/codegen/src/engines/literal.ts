import type { LiteralPlan } from "@regex-aot/automata";
import { textIndexOf } from "../emit/read.ts";
import type { MatcherCode, Scope } from "../emit/scope.ts";
import { quote } from "../emit/text.ts";

/** A search for one string. */
export const literalCode = ({ literal, spans }: LiteralPlan, scope: Scope): MatcherCode => {
  const search = textIndexOf(quote(literal), "from");
  if (!spans)
    return { find: scope.function("find", "text, from", [`return ${search};`]), slots: "undefined" };
  const slots = scope.declare("slots", "new Int32Array(2)");
  const find = scope.function("find", "text, from", [
    `const start = ${search};`,
    `${slots}[0] = start;`,
    `return start < 0 ? -1 : start + ${literal.length};`,
  ]);
  return { find, slots };
};
