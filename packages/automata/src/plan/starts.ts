// How direct code finds the starts that are worth an attempt.
import { type CharSet, type Pattern, sizeOf } from "@regex-aot/syntax";
import type { DirectProgram } from "../direct/direct-program.ts";
import type { PlainPrefilter } from "../prefilter/candidates.ts";
import { prefixesOf } from "../prefilter/prefixes.ts";
import { shareOf } from "../prefilter/share.ts";
import { type Shifts, shiftsOf } from "../prefilter/shifts.ts";
import {
  type Costed,
  type RareUnit,
  READS_FOR_AN_ATTEMPT,
  rareUnitOf,
  readsToSeek,
  type Stride,
  strideOf,
} from "../prefilter/stride.ts";
import { type FromEnd, planFromEnd, planFromLineEnds } from "./from-end.ts";
import type { Needs } from "./needs.ts";
import { BREAK_EVEN, isTiny, type PrefilterPlan, planPrefilters } from "./prefilters.ts";

export type Sieve = Shifts | RareUnit;

export interface StartsPlan {
  /** The units with which a match can begin. */
  first: CharSet;
  fromEnd?: FromEnd;
  prefilters?: PrefilterPlan;
  /** For the texts that no prefilter serves, at most one of these two. */
  stride?: Stride;
  sieve?: Sieve;
}

/** A sieve costs bytes, so it must cost at most this part of what its rival does. */
const SIEVE_MARGIN = 0.8;
/** Long texts go to a kernel where there is one, so the rest is chosen for a line. */
const LINE_LENGTH = 48;
const READS_FOR_A_CALL = 6;

/** Each unit takes a call of `indexOf`, at the start of a line and again after each hit. */
const readsForUnits = ({ sought }: PlainPrefilter): number => {
  const hits = sought.reduce((sum, unit) => sum + shareOf([unit.charCodeAt(0), unit.charCodeAt(0) + 1]), 0);
  return (1 / LINE_LENGTH + hits) * (sought.length + 1) * READS_FOR_A_CALL;
};

/** Even a common letter is found sooner by `indexOf` than by a loop. */
const commonUnitOf = (prefixes: CharSet[][]): Costed<PlainPrefilter> | undefined => {
  let best: Costed<PlainPrefilter> | undefined;
  prefixes[0]?.forEach((units, offset) => {
    if (sizeOf(units) !== 1 || prefixes.some((prefix) => `${prefix[offset]}` !== `${units}`)) return;
    const reads = READS_FOR_A_CALL / LINE_LENGTH + shareOf(units) * (READS_FOR_A_CALL + READS_FOR_AN_ATTEMPT);
    if (reads < (best?.[1] ?? Infinity))
      best = [{ sought: [String.fromCharCode(units[0])], min: offset, max: offset, before: [] }, reads];
  });
  return best;
};

/** Each way must clearly beat the ones before it. */
const cheapestWay = (prefixes: CharSet[][], toBeat: number): Sieve | PlainPrefilter | undefined => {
  let best: Costed<Sieve | PlainPrefilter> | undefined;
  for (const next of [rareUnitOf(prefixes), shiftsOf(prefixes), commonUnitOf(prefixes)])
    if (next && next[1] < SIEVE_MARGIN * (best?.[1] ?? toBeat)) best = next;
  return best?.[0];
};

export const planStarts = (
  pattern: Pattern<unknown>,
  { first, guard }: DirectProgram,
  needs: Needs,
): StartsPlan => {
  const { tree } = pattern;
  const fromEnd = planFromEnd(pattern, needs);
  if (fromEnd) return { first, fromEnd };
  const prefilters = planPrefilters(pattern, guard === "memo" ? "code with a memo" : "code", needs);
  const plain = prefilters?.plain;
  // A string or a sign is rarer than the end of a line.
  const fromLineEnds = plain?.sought.length === 1 ? undefined : planFromLineEnds(pattern, needs);
  if (fromLineEnds) return { first, fromEnd: fromLineEnds };
  if (plain && plain.sought.length < 2) return { first, prefilters };

  const prefixes = prefixesOf([tree]);
  const [stride, reads = readsToSeek(first)] = strideOf(prefixes) ?? [];
  // A sieve is no larger than a scan for several units, so it need only be as quick.
  const toBeat = plain ? readsForUnits(plain) / SIEVE_MARGIN : reads;
  const way = needs.compact || (!prefilters && isTiny(tree)) ? undefined : cheapestWay(prefixes, toBeat);
  if (!way) return { first, prefilters, stride: plain ? undefined : stride };
  if ("kind" in way)
    return { first, sieve: way, prefilters: prefilters?.simd && { ...prefilters, plain: undefined } };
  const reason = prefilters?.reason ?? "nothing rarer is in every match";
  return { first, prefilters: { ...prefilters, plain: { ...way, breakEven: BREAK_EVEN }, reason } };
};
