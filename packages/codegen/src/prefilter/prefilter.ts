import {
  type Placement,
  type PlainPrefilter,
  type PrefilterPlan,
  type SimdPrefilter,
  unitsOfSymbols,
} from "@regex-aot/automata";
import { allOf, anyOf, compare, truthy } from "../emit/conditions.ts";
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
  prepare: Statement[];
  /** For direct code: statements that move `start` on, or below 0. */
  advancePlain?(locals: Locals): Statement[];
  advanceSimd?(locals: Locals): Statement[];
  /** For a matcher of the runtime: an expression for a `Skip`. */
  skip(): string;
  /** Wraps the function `find`, where a search has to let go of its text, and gives the wrapper's name. */
  release?(find: string): string;
}

/** A prefilter at work: how to call its scan, and an expression for the scan itself. */
interface Scanner {
  place: Placement;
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

/**
 * Moves `start` from a hit back to where its match could begin. Direct code has this in line, and not the runtime's
 * `createSkip`, so that a pattern which is only tested imports nothing.
 */
const advance = ({ place, call }: Scanner, locals: Locals): Statement[] => {
  const { min, max, before } = place;
  if (min < 0) return [`start &&= ${call("start - 1")} + 1 || -1;`];
  const [earliest, back] = min ? [`start + ${min}`, ` - ${min}`] : ["start", ""];
  if (!isLoose(place)) return [`start = ${call(earliest)}${back};`];
  const goesBack = allOf(
    compare("start", ">", "least"),
    max === Infinity || compare("hit - start", "<", max),
    unitIsIn(unitAt("start - 1"), unitsOfSymbols(before), locals),
  );
  return when(compare(earliest, ">", "hit"), [
    "const least = start;",
    `hit = ${call(earliest)};`,
    comment("Walk back from the hit over what can stand before it"),
    loop({ init: `start = hit${back}`, condition: goesBack }, ["start--;"]),
  ]);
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

export const declarePrefilters = ({ plain, simd, reason }: PrefilterPlan, scope: Scope): PrefilterCode => {
  const near = plain && plainScanner(plain, scope);
  if (plain) {
    const sought = plain.sought.map(quote).join(" or ") || "nothing";
    scope.statements.push(comment(`Prefilter: ${sought}, ${placeNote(plain)} (${reason})`));
  }
  const hit = [plain, simd].some((place) => place && isLoose(place)) ? ["let hit = -1;"] : [];
  const advancePlain = near && ((locals: Locals) => advance(near, locals));
  if (!simd) return { prepare: hit, advancePlain, skip: () => skipCode(near as Scanner, scope) };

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
    prepare: [`const isLong = ${isLong};`, ...hit],
    advancePlain,
    advanceSimd: (locals) => advance(far, locals),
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
