import {
  type Counted,
  type Placement,
  type PlainPrefilter,
  type PrefilterPlan,
  type SimdPrefilter,
  unitsOfSymbols,
} from "@regex-aot/automata";
import { allOf, anyOf, type Condition, compare, truthy } from "../emit/conditions.ts";
import { stopsCode } from "../emit/first-of.ts";
import type { Locals } from "../emit/locals.ts";
import { conditional } from "../emit/print.ts";
import { textIndexOf, unitAt } from "../emit/read.ts";
import type { Scope } from "../emit/scope.ts";
import { setCode, unitIsIn } from "../emit/set-test.ts";
import { comment, loop, type Statement, when } from "../emit/statements.ts";
import { noted, quote } from "../emit/text.ts";
import { probesNote, probeWords } from "./probes.ts";

/** The ways of using a pattern's prefilters. */
export interface PrefilterCode {
  /** For direct code: statements before the loop over `start`. With a SIMD prefilter, they declare `isLong`. */
  prepare(): Statement[];
  /** For direct code: statements that move `start` on, or below 0. */
  advancePlain?(locals: Locals): Statement[];
  advanceSimd?(locals: Locals): Statement[];
  /** For direct code: whether the next call goes to the SIMD prefilter. */
  usesSimd?: Condition;
  /** For a matcher of the runtime: an expression for a `Skip`. */
  skip(): string;
  /** Wraps the function `find`, where a search has to let go of its text, and gives the wrapper's name. */
  release?(find: string): string;
}

/** A prefilter at work: how to call its scan, and an expression for the scan itself. */
interface Scanner {
  place: Placement & Counted;
  call(from: string): string;
  scan(): string;
}

const isLoose = ({ min, max }: Placement): boolean => min < max;

const placeNote = ({ min, max }: Placement): string => {
  if (min < 0) return "just before a match";
  if (!max) return "at the start of a match";
  if (min === max) return `at offset ${min} of a match`;
  return max < Infinity ? `at offset ${min} to ${max} of a match` : `at offset ${min} or more of a match`;
};

/** While a prefilter is in debt, it rests for its break-even as a search begins, and this many times that after a call. */
const REST = 2;

/**
 * Statements that move `start` to where the match of the next hit could begin, and leave a loose hit in `hit`. This is
 * the twin of the runtime's `createSkip`, and stays: with that, a tested date would need an import, and each step of
 * the walk would take a binary search in place of the comparison that is made for the set here.
 */
const leap = ({ place, call }: Scanner, locals: Locals): Statement[] => {
  const { min, max, before } = place;
  if (min < 0) return [`start &&= ${call("start - 1")} + 1 || -1;`];
  const [earliest, back] = min ? [`start + ${min}`, ` - ${min}`] : ["start", ""];
  if (!isLoose(place)) return [`start = ${call(earliest)}${back};`];
  const goesBack = allOf(
    compare("start", ">", "least"),
    max === Infinity || compare("hit - start", "<", max),
    unitIsIn(unitAt("start - 1"), unitsOfSymbols(before), locals),
  );
  return [
    `hit = ${call(earliest)};`,
    comment("Walk back from the hit over what can stand before it"),
    loop({ init: `start = hit${back}`, condition: goesBack }, ["start--;"]),
  ];
};

const isPastHit = ({ min, max }: Placement): Condition =>
  min === max || compare(min ? `start + ${min}` : "start", ">", "hit");

/** How many starts a leap has passed over. */
const PASSED = "(start < 0 ? n : start) - least";

/** Leaps, unless the last hit is still ahead or the prefilter rests. `credit` names what recent leaps have saved. */
const advance = (scanner: Scanner, credit: string, locals: Locals): Statement[] => {
  const { place } = scanner;
  const { breakEven } = place;
  const code = [...(breakEven || isLoose(place) ? ["const least = start;"] : []), ...leap(scanner, locals)];
  if (!breakEven) return when(isPastHit(place), code);
  return when(allOf(compare("start", ">=", "restEnd"), isPastHit(place)), [
    ...code,
    `const saved = ${PASSED}${isLoose(place) ? " - (hit - start)" : ""} - ${breakEven};`,
    `${credit} += (saved - ${credit}) >> 2;`,
    ...when(compare(credit, "<", 0), [`restEnd = start + ${REST * breakEven};`]),
  ]);
};

/** The same for a kernel that stands in for the plain prefilter. */
const standIn = (scanner: Scanner, credit: string, locals: Locals): Statement[] =>
  when(isPastHit(scanner.place), [
    "const least = start;",
    ...leap(scanner, locals),
    comment("After some thousands of units, the plain prefilter gets another try"),
    `${credit} += (${PASSED}) >> 6;`,
  ]);

/** The variables of a search that its prefilters use. */
const searchVariables = (places: (Placement & Counted)[], credit: string): Statement[] => {
  const breakEven = Math.max(...places.map((place) => place.breakEven ?? 0));
  const restEnd = conditional(compare(credit, "<", 0), `from + ${breakEven}`, 0);
  return [
    ...(places.some(isLoose) ? ["let hit = -1;"] : []),
    ...(breakEven
      ? [
          comment("While the prefilter hits too often, the starts before this are tried without it"),
          `let restEnd = ${restEnd};`,
        ]
      : []),
  ];
};

const skipCode = ({ scan, place: { min, max, before } }: Scanner, scope: Scope): string =>
  scope.constant(
    "skip",
    scope.call("createSkip", scan(), noted(min, "min"), noted(max, "max"), setCode(before, scope)),
  );

const plainScanner = (place: PlainPrefilter, scope: Scope): Scanner => {
  const { sought } = place;
  if (sought.length === 1) {
    const call = (from: string): string => textIndexOf(quote(sought[0]), from);
    return { place, call, scan: () => `(text, from) => ${call("from")}` };
  }
  const scan = (): string => scope.constant("scan", scope.call("unitsScan", stopsCode(sought, scope)));
  return { place, scan, call: (from) => `${scan()}(text, ${from})` };
};

const declareSimd = (prefilter: SimdPrefilter, hasRival: boolean, scope: Scope): string => {
  const kernel = scope.target.helper(prefilter.kind === "pair" ? "pairKernel" : "setsKernel");
  const probes = `[${probeWords(prefilter).join(", ")}]`;
  scope.statements.push(comment(`SIMD prefilter: ${probesNote(prefilter)}, ${placeNote(prefilter)}`));
  return scope.declare(
    "simd",
    scope.call("simdScan", kernel, probes, hasRival ? noted(true, "hasRival") : undefined),
  );
};

export const declarePrefilters = (plan: PrefilterPlan, scope: Scope): PrefilterCode => {
  const { plain, simd, standInBelow, reason } = plan;
  const near = plain && plainScanner(plain, scope);
  if (plain) {
    const sought = plain.sought.map(quote).join(" or ") || "nothing";
    scope.statements.push(comment(`Prefilter: ${sought}, ${placeNote(plain)} (${reason})`));
  }
  const places = [plain, simd].filter((place) => place !== undefined);
  const credit = scope.name("credit");
  const prepare = (): Statement[] => {
    if (places.some(({ breakEven }) => breakEven))
      scope.statements.push(
        comment("A running average of the reads that a call of the prefilter saves"),
        `let ${credit} = ${4 * (standInBelow ?? 0)};`,
      );
    return searchVariables(places, credit);
  };
  const advancePlain = near && ((locals: Locals) => advance(near, credit, locals));
  if (!simd) return { prepare, advancePlain, skip: () => skipCode(near as Scanner, scope) };

  const name = declareSimd(simd, !!plain, scope);
  const far: Scanner = {
    place: simd,
    scan: () => `${name}.scan`,
    call: (from) => `${name}.scan(text, ${from})`,
  };
  const isLong = `${name}.suits(text)`;
  const skipCall = (scanner?: Scanner): string =>
    scanner ? `${skipCode(scanner, scope)}(text, from, first)` : "from";
  return {
    prepare: () => [`const isLong = ${isLong};`, ...prepare()],
    advancePlain,
    advanceSimd: (locals) => (standInBelow ? standIn(far, credit, locals) : advance(far, credit, locals)),
    usesSimd: allOf(truthy("isLong"), !standInBelow || compare(credit, "<", standInBelow)),
    skip: () => `(text, from, first) => (${conditional(truthy(isLong), skipCall(far), skipCall(near))})`,
    release: (find) =>
      scope.function("find", "text, from, want", [
        `const end = ${find}(text, from, want);`,
        comment("Only an iteration that is under way has a use for what the prefilter has found."),
        ...when(anyOf(compare("from", "===", 0), compare("end", "<", 0)), [`${name}.release();`]),
        "return end;",
      ]),
  };
};
