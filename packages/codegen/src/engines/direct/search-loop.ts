import { NO_UNIT, type Sieve, type StartsPlan, type Stride } from "@regex-aot/automata";
import { SHIFT_CLASSES } from "@regex-aot/runtime";
import { type CharSet, intersect } from "@regex-aot/syntax";
import { anyOf, compare, not } from "../../emit/conditions.ts";
import type { Locals } from "../../emit/locals.ts";
import { unitAt } from "../../emit/read.ts";
import { keptIsIn, unitIsIn, variableIsIn } from "../../emit/set-test.ts";
import { comment, loop, type Statement, when } from "../../emit/statements.ts";
import { quote } from "../../emit/text.ts";
import type { PrefilterCode } from "../../prefilter/index.ts";
import { fromEndCode } from "./from-end.ts";
import type { Knowledge } from "./reader.ts";

/** A prefix with one unit at each offset is shown as a word. */
const prefixCode = (prefix: string[]): string =>
  prefix.every((units) => units.length === 1) ? quote(prefix.join("")) : `[${prefix.map(quote).join(", ")}]`;

const sieveLoop = (sieve: Sieve, last: string, locals: Locals): Statement[] => {
  const moveOn = (step: string): Statement[] => when(compare(step, ">", last), ["break search;"]);
  if (sieve.kind === "rare-unit") {
    const condition = not(unitIsIn(unitAt(`start + ${sieve.offset}`), sieve.units, locals));
    return [
      comment(`The unit at offset ${sieve.offset} of a match is its rarest`),
      loop({ condition }, moveOn("++start")),
    ];
  }
  const { scope } = locals;
  const { length } = sieve.prefixes[0];
  const shifts = scope.constant(
    "shifts",
    scope.call("shiftTable", `[${sieve.prefixes.map(prefixCode).join(", ")}]`),
  );
  const classAt = (offset: number): string =>
    `(${unitAt(offset ? `start + ${offset}` : "start")} & ${SHIFT_CLASSES - 1})`;
  return [
    comment(`The last two of the next ${length} units say how many starts to pass over`),
    loop({}, [
      `const pair = ${classAt(length - 2)} << ${Math.log2(SHIFT_CLASSES)} | ${classAt(length - 1)};`,
      `const shift = ${shifts}[pair];`,
      ...when(compare("shift", "===", 0), ["break;"]),
      ...moveOn("(start += shift)"),
    ]),
  ];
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
  const { first, fromEnd, stride, sieve } = plan;
  const hasFirst = minLength > 0;
  const last = hasFirst ? `n - ${minLength}` : "n";
  const read = hasFirst ? `${locals.use("next")} = ${unitAt("start")}` : undefined;
  const load = read ? [`${read};`] : [];
  const cannotBegin = hasFirst && not(variableIsIn("next", first, "unit", locals));

  const testFirst = [...load, ...when(cannotBegin, ["continue;"])];
  const afterPrefilter = [
    ...when(anyOf(compare("start", "<", 0), compare("start", ">", last)), ["break;"]),
    ...testFirst,
  ];

  /** Without a prefilter, a tight loop finds the next unit that can begin a match. */
  const unfiltered = (): Statement[] => {
    if (fromEnd?.orAtStart || fromEnd?.lineEnds) return testFirst;
    if (sieve) return [...sieveLoop(sieve, last, locals), ...testFirst];
    if (cannotBegin === false) return load;
    if (stride) return strideLoop(stride, first, last, locals);
    const step = when(compare("++start", ">", last), ["break search;"]);
    return [loop({ init: read, condition: cannotBegin, update: read }, step)];
  };

  const advance = (): Statement[] => {
    const simd = prefilters?.advanceSimd?.(locals);
    const usesSimd = prefilters?.usesSimd ?? false;
    const plain = prefilters?.advancePlain?.(locals);
    if (plain) return [...(simd ? when(usesSimd, simd, plain) : plain), ...afterPrefilter];
    return simd ? when(usesSimd, [...simd, ...afterPrefilter], unfiltered()) : unfiltered();
  };

  const toStart = advance();
  const ending = fromEnd && fromEndCode(fromEnd, last, locals);
  const update = ending?.update ?? "start++";
  return [
    "let start = from;",
    ...(ending?.prepare ?? []),
    ...(prefilters?.prepare() ?? []),
    loop({ label: "search", condition: compare("start", "<=", last), update }, [
      ...(ending?.advance ?? []),
      ...(toStart.length ? [comment("Find a place where a match can start"), ...toStart] : []),
      "i = start;",
      ...attempt("continue search;", hasFirst ? { held: true, ahead: intersect(first, [0, NO_UNIT]) } : {}),
    ]),
  ];
};
