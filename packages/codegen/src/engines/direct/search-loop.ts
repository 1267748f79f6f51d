import { NO_UNIT, type StartsPlan, type Stride } from "@regex-aot/automata";
import { type CharSet, intersect } from "@regex-aot/syntax";
import { allOf, anyOf, compare, not, truthy } from "../../emit/conditions.ts";
import type { Locals } from "../../emit/locals.ts";
import { unitAt } from "../../emit/read.ts";
import { keptIsIn, unitIsIn, variableIsIn } from "../../emit/set-test.ts";
import { comment, loop, type Statement, when } from "../../emit/statements.ts";
import type { PrefilterCode } from "../../prefilter/index.ts";
import type { Knowledge } from "./reader.ts";

/** For a pattern that ends where the text does: moves `start` up to where a match could begin. */
const startFromEnd = ({ fromEnd }: StartsPlan, locals: Locals): Statement[] => {
  if (!fromEnd) return [];
  const note = comment("A match ends where the text does, so start near there");
  if ("maxLength" in fromEnd) {
    const earliest = `n - ${fromEnd.maxLength}`;
    return [note, ...when(compare("start", "<", earliest), [`start = ${earliest};`])];
  }
  const condition = allOf(
    compare("start", ">", "from"),
    unitIsIn(unitAt("start - 1"), fromEnd.units, locals),
  );
  return [note, loop({ init: "start = n", condition }, ["start--;"])];
};

const strideLoop = ({ length, units }: Stride, first: CharSet, last: string, locals: Locals): Statement[] => {
  const rulesOut = not(unitIsIn(unitAt(`start + ${length - 1}`), units, locals));
  const canBegin = keptIsIn("next", unitAt("start"), first, "unit", locals);
  return [
    comment(`A unit that is not among the first ${length} of any match rules out ${length} starts`),
    loop({}, [
      ...when(rulesOut, [`start += ${length};`], when(canBegin, ["break;"], ["start++;"])),
      ...when(compare("start", ">", last), ["break search;"]),
    ]),
  ];
};

/** The loop over the starts. `attempt` writes the code for one, given how to fail and what has been read. */
export const searchLoop = (
  plan: StartsPlan,
  minLength: number,
  prefilters: PrefilterCode | undefined,
  locals: Locals,
  attempt: (fail: string, known: Knowledge) => Statement[],
): Statement[] => {
  const { first, stride } = plan;
  const hasFirst = minLength > 0;
  const last = hasFirst ? `n - ${minLength}` : "n";
  const read = hasFirst ? `${locals.use("next")} = ${unitAt("start")}` : undefined;
  const load = read ? [`${read};`] : [];
  const cannotBegin = hasFirst && not(variableIsIn("next", first, "unit", locals));

  const afterPrefilter = [
    ...when(anyOf(compare("start", "<", 0), compare("start", ">", last)), ["break;"]),
    ...load,
    ...when(cannotBegin, ["continue;"]),
  ];

  /** Without a prefilter, a tight loop finds the next unit that can begin a match. */
  const unfiltered = (): Statement[] => {
    if (cannotBegin === false) return load;
    if (stride) return strideLoop(stride, first, last, locals);
    const step = when(compare("++start", ">", last), ["break search;"]);
    return [loop({ init: read, condition: cannotBegin, update: read }, step)];
  };

  const advance = (): Statement[] => {
    const simd = prefilters?.advanceSimd?.(locals);
    const plain = prefilters?.advancePlain?.(locals);
    if (plain) return [...(simd ? when(truthy("isLong"), simd, plain) : plain), ...afterPrefilter];
    return simd ? when(truthy("isLong"), [...simd, ...afterPrefilter], unfiltered()) : unfiltered();
  };

  const toStart = advance();
  return [
    "let start = from;",
    ...startFromEnd(plan, locals),
    ...(prefilters?.prepare ?? []),
    loop({ label: "search", condition: compare("start", "<=", last), update: "start++" }, [
      ...(toStart.length ? [comment("Find a place where a match can start"), ...toStart] : []),
      "i = start;",
      ...attempt("continue search;", hasFirst ? { held: true, ahead: intersect(first, [0, NO_UNIT]) } : {}),
    ]),
  ];
};
