import { choosePrefilters, literalOf, MAX_SOUGHT_LENGTH, planDirect } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { textIndexOf } from "../emit/read.ts";
import type { MatcherCode, Scope } from "../emit/scope.ts";
import { quote } from "../emit/text.ts";
import { directCode } from "./direct/find.ts";

/** A search for one string. */
export const literalCode = (pattern: Pattern<unknown>, spans: boolean, scope: Scope): MatcherCode => {
  const literal = literalOf(pattern.tree) as string;
  // `indexOf` is at its best with a short string that begins with a rare unit, so a prefilter may beat the whole literal.
  // Outside Latin-1, V8 keeps to that way for a long string too.
  const { simd, plain } = choosePrefilters(pattern.tree);
  const isBestWhole =
    !simd && !plain?.min && (literal.length <= MAX_SOUGHT_LENGTH || literal.charCodeAt(0) > 255);
  const plan = !isBestWhole && planDirect(pattern);
  if (plan) return directCode(pattern, plan, spans, scope);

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
