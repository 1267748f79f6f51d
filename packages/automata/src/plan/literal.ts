import { SHORT_TEXT } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { compileDirect } from "../direct/direct-program.ts";
import { MAX_SOUGHT_LENGTH } from "../prefilter/required-literal.ts";
import { type DirectPlan, planDirect } from "./direct.ts";
import type { Needs } from "./needs.ts";
import type { BreakEven } from "./shared.ts";

/** One call of `indexOf`. */
export interface LiteralPlan extends BreakEven {
  engine: "literal";
  literal: string;
  spans: boolean;
}

/**
 * `indexOf` is at its best with a short string that begins with a rare unit, so code behind a prefilter may beat a
 * search for the whole literal. Outside Latin-1, V8 keeps to its quick way for a long string too.
 */
export const planLiteral = (
  pattern: Pattern<unknown>,
  literal: string,
  needs: Needs,
): LiteralPlan | DirectPlan => {
  const program = compileDirect(pattern, true);
  const direct = program && planDirect(pattern, program, needs);
  const { simd, plain } = direct?.starts?.prefilters ?? {};
  const isBestWhole =
    !simd && !plain?.min && (literal.length <= MAX_SOUGHT_LENGTH || literal.charCodeAt(0) > 255);
  return direct && !isBestWhole
    ? direct
    : { engine: "literal", breakEven: SHORT_TEXT, literal, spans: needs.spans };
};
