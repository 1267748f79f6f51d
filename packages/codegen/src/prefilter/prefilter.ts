import {
  choosePrefilters,
  NO_UNIT,
  type Placement,
  type PlainPrefilter,
  type PrefilterLimits,
  type SimdPrefilter,
  unitsOfSymbols,
} from "@regex-aot/automata";
import { type Node, sizeOf } from "@regex-aot/syntax";
import { textIndexOf, unitAt } from "../emit/read.ts";
import type { Scope } from "../emit/scope.ts";
import { setCode, setTest, unitsCode } from "../emit/set-test.ts";
import { quote } from "../emit/text.ts";
import { probeWords } from "./probes.ts";

/** The ways of using a pattern's prefilters. */
export interface PrefilterCode {
  /** For direct code: statements before the loop over `start`. With a SIMD prefilter, they declare `isLong`. */
  prepare: string[];
  /** Statements that move `start` on, or below 0: with the plain prefilter, and with the SIMD one. */
  advanceNear?(): string[];
  advanceFar?(): string[];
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

const isLoose = ({ place }: Scanner): boolean => place.min < place.max;

/** Statements that move `start` to the next possible one. They do what the runtime's `createSkip` does. */
const advanceLines = (scanner: Scanner, scope: Scope): string[] => {
  const { min, max, before } = scanner.place;
  if (min < 0) return [`start &&= ${scanner.call("start - 1")} + 1 || -1;`];
  const [earliest, back] = min ? [`start + ${min}`, ` - ${min}`] : ["start", ""];
  if (!isLoose(scanner)) return [`start = ${scanner.call(earliest)}${back};`];
  const mayStandBefore = setTest(unitsOfSymbols(before), unitAt("start - 1"), scope, {
    end: NO_UNIT,
  });
  const goesBack = ["start > least", ...(max < Infinity ? [`hit - start < ${max}`] : []), mayStandBefore];
  return [
    `if (${earliest} > hit) {`,
    "const least = start;",
    `hit = ${scanner.call(earliest)};`,
    `for (start = hit${back}; ${goesBack.join(" && ")}; ) start--;`,
    "}",
  ];
};

const skipCode = ({ scan, place: { min, max, before } }: Scanner, scope: Scope): string =>
  scope.constant("skip", scope.call("createSkip", scan(), min, max, setCode(before, scope)));

const plainScanner = (place: PlainPrefilter, scope: Scope): Scanner => {
  if ("units" in place && sizeOf(place.units) !== 1) {
    const scan = (): string => scope.constant("scan", scope.call("unitsScan", unitsCode(place.units, scope)));
    return { place, scan, call: (from) => `${scan()}(text, ${from})` };
  }
  const literal = quote("units" in place ? String.fromCharCode(place.units[0]) : place.literal);
  return {
    place,
    scan: () => scope.call("literalScan", literal),
    call: (from) => textIndexOf(literal, from),
  };
};

const declareSimd = (prefilter: SimdPrefilter, hasRival: boolean, scope: Scope): string => {
  const kernel = scope.target.helper(prefilter.kind === "pair" ? "pairKernel" : "setsKernel");
  const probes = `[${probeWords(prefilter).join(", ")}]`;
  return scope.declare("simd", scope.call("simdScan", kernel, probes, hasRival || undefined));
};

/** The prefilters for a search that may start anywhere, if any is worth having. */
export const prefilterCode = (
  tree: Node,
  scope: Scope,
  limits?: PrefilterLimits,
): PrefilterCode | undefined => {
  const { plain, simd } = choosePrefilters(tree, limits);
  const near = plain && plainScanner(plain, scope);
  const declareHit = (...scanners: (Scanner | undefined)[]): string[] =>
    scanners.some((scanner) => scanner && isLoose(scanner)) ? ["let hit = -1;"] : [];
  if (!simd) {
    return (
      near && {
        prepare: declareHit(near),
        advanceNear: () => advanceLines(near, scope),
        skip: () => skipCode(near, scope),
      }
    );
  }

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
    prepare: [`const isLong = ${isLong};`, ...declareHit(near, far)],
    advanceNear: near && (() => advanceLines(near, scope)),
    advanceFar: () => advanceLines(far, scope),
    skip: () => `(text, from, first) => (${isLong} ? ${skipCall(far)} : ${skipCall(near)})`,
    release: (find) =>
      scope.function("find", "text, from, want", [
        `const end = ${find}(text, from, want);`,
        "// Only an iteration that is under way has a use for what the prefilter has found.",
        `if (from === 0 || end < 0) ${name}.release();`,
        "return end;",
      ]),
  };
};
