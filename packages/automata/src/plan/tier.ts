// Which calls go to the host's RegExp. The host folder says where that is safe, and this file where it is quicker.

import { ANY_LENGTH, type HostLengths, type Native } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { countSteps } from "../direct/steps.ts";
import { hostCapacity, hostObstacle, safeLengths } from "../host/index.ts";
import type { PlainPrefilter } from "../prefilter/candidates.ts";
import { shareOf } from "../prefilter/share.ts";
import { isAnchored, lengthOf, usesLastIndex } from "../tree/analysis.ts";
import type { DirectPlan } from "./direct.ts";
import { limitsOf, PREFILTERED_TEXT } from "./run-time-tier.ts";
import type { StartsPlan } from "./starts.ts";
import type { EnginePlan } from "./strategy.ts";

/** Lengths of text, both included. */
type Lengths = readonly [from: number, to: number];

export type TierPlan =
  /** Our automaton alone. */
  | { tier: "own"; reason: string }
  /** A plain RegExp. */
  | { tier: "host" }
  | {
      tier: "host-first";
      /** The safe lengths, as the runtime's tier takes them. */
      search: number;
      loop: number;
      /** Whether the host's work is linear at every length. The safe length is then only what hosts can hold. */
      isLinear: boolean;
      /** Where the host is safe, and quicker than our code even when that is hot. */
      quicker?: Lengths;
      /** On a host that is slow to copy a text for WebAssembly, as browsers are, those lengths go on up to this one. */
      quickerWithSlowCopiesTo?: number;
      /** Whether `exec` and `test` stay with hot code all the same. */
      stepsAlone: boolean;
      /** Up to this length, a method of a string had better get the host's own RegExp in the place of our object. */
      hostInStringsUpTo: number;
    };

/** What is proved of a pattern on any supported host. */
export type HostUse = { isLinear: boolean } & ({ obstacle: string } | Pick<HostLengths, "search" | "loop">);

/**
 * Our code is cheaper to call than the host's, and dearer for each character. The two cancel at these lengths: where
 * it looks for a start, and where it makes one attempt, which often ends early.
 */
const SCANNING_BREAK_EVEN = 24;
const ANCHORED_BREAK_EVEN = 48;
const STRING_METHOD_BREAK_EVEN = 12;
/** Code with no more steps than this is small enough to be inlined, and has little to do at a false start. */
const SIMPLE_STEPS = 4;
/** The share of a text at which a match can begin. The host passes quickly over what cannot, and tries all the rest. */
const RARE_START = 0.1;
const COMMON_START = 0.3;

export const hostUseOf = (pattern: Pattern<unknown>, native: Native): HostUse => {
  const obstacle = native === "never" ? 'the option native is "never"' : hostObstacle(pattern, true);
  if (obstacle) return { isLinear: false, obstacle };
  const lengths = safeLengths(pattern);
  if (!lengths.search) return { isLinear: false, obstacle: "no bound on the host's work is proved" };
  return { isLinear: lengths.loop === Infinity, ...limitsOf(lengths, hostCapacity(pattern)) };
};

const SHORT_TEXTS: Lengths = [0, PREFILTERED_TEXT];
const ALL_TEXTS: Lengths = [0, ANY_LENGTH];

/** On a short text, `indexOf` pays only if it seldom hits, and a letter is in most texts. */
const isSeldomHit = (sought: readonly string[]): boolean => sought.every((text) => !/^[a-z ]$/i.test(text));

/**
 * Whether the host would make an attempt at every other place, where our prefilter passes them all over. If the sign
 * is sure to come at once, the host looks ahead for it too.
 */
const savesAttempts = ({ first, prefilters }: StartsPlan): boolean =>
  shareOf(first) >= COMMON_START && prefilters?.plain?.sought.length === 1 && prefilters.plain.max > 1;

/** Whether one call of `indexOf` leads to the very place where a match would start. */
const isPinpointed = ({ sought, min, max }: PlainPrefilter): boolean => sought.length < 2 && min === max;

const hostWinsOverCode = (
  pattern: Pattern<unknown>,
  { starts, guard, steps }: DirectPlan,
): Lengths | undefined => {
  if (!starts) {
    if (guard) return ALL_TEXTS;
    // Unless the match must span the text, the text's length says nothing of the work.
    const readsAll = isAnchored(pattern.tree, false) && lengthOf(pattern.tree)[1] === Infinity;
    return readsAll ? [ANCHORED_BREAK_EVEN, ANY_LENGTH] : undefined;
  }
  const { first, fromEnd, prefilters, stride, sieve } = starts;
  if (fromEnd) return undefined;
  const isSimple = !guard && countSteps(steps) <= SIMPLE_STEPS;
  const hasRareStart = shareOf(first) < RARE_START;
  const plain = prefilters?.plain;
  if (plain) {
    // For a string, `indexOf` is so much slower than for one unit that nothing is left to pay for a loop.
    const hasTimeToSpare =
      plain.sought.every((text) => text.length < 2) || lengthOf(pattern.tree)[1] < Infinity;
    const pays = savesAttempts(starts) || (isSimple && isPinpointed(plain) && hasTimeToSpare);
    return !guard && isSeldomHit(plain.sought) && pays ? undefined : SHORT_TEXTS;
  }
  if (sieve) return guard || hasRareStart ? SHORT_TEXTS : undefined;
  if (stride) return isSimple ? undefined : SHORT_TEXTS;
  return [isSimple && !hasRareStart ? SCANNING_BREAK_EVEN : 0, prefilters ? PREFILTERED_TEXT : ANY_LENGTH];
};

/** Where the host is expected to beat a hot matcher. */
const hostWins = (pattern: Pattern<unknown>, matcher: EnginePlan): Lengths | undefined => {
  if (matcher.engine === "literal") return undefined;
  if (matcher.engine === "direct") return hostWinsOverCode(pattern, matcher);
  const prefilters =
    matcher.engine === "dfa" ? matcher.forward?.prefilters : "prefilters" in matcher && matcher.prefilters;
  return prefilters ? SHORT_TEXTS : ALL_TEXTS;
};

/**
 * Whether our code wins on long text only if it can copy that quickly for a SIMD kernel. Where starts are common, or a
 * match begins with a run, the host is so slow that even a slow copy pays.
 */
const needsQuickCopies = (matcher: EnginePlan): boolean => {
  const starts = matcher.engine === "direct" ? matcher.starts : undefined;
  const simd = starts?.prefilters?.simd;
  if (!simd || starts.prefilters?.plain || starts.fromEnd) return false;
  return shareOf(starts.first) < COMMON_START && !(simd.kind === "sets" && simd.run > 1);
};

/**
 * The host's methods of strings take as long to find their way to an object of ours as to search a short text. That
 * is paid back soon only by code that leaves the host's attempts out.
 */
const hostWinsInStringMethod = (matcher: EnginePlan): number => {
  const starts = matcher.engine === "direct" ? matcher.starts : undefined;
  if (starts?.fromEnd) return ANCHORED_BREAK_EVEN;
  return starts && savesAttempts(starts) ? STRING_METHOD_BREAK_EVEN : PREFILTERED_TEXT;
};

/** The tier of a compiled pattern. A `compact` matcher is there for safety alone. */
export const planTier = (
  pattern: Pattern<unknown>,
  host: HostUse,
  matcher: EnginePlan,
  compact: boolean,
): TierPlan => {
  if ("obstacle" in host) return { tier: "own", reason: host.obstacle };
  const [from, wins] = (compact ? ALL_TEXTS : hostWins(pattern, matcher)) ?? [0, -1];
  const isIterated = usesLastIndex(pattern);
  const safe = isIterated ? host.loop : host.search;
  const to = Math.min(wins, safe);
  // With no prefilter, matches are likely to be dense, and a loop of `exec` pays the host's call for each.
  const stepsAlone =
    isIterated && matcher.engine === "direct" && !matcher.guard && !matcher.starts?.prefilters;
  const hostInStringsUpTo = Math.min(Math.max(wins, hostWinsInStringMethod(matcher)), host.loop);
  return {
    tier: "host-first",
    ...host,
    stepsAlone,
    hostInStringsUpTo,
    quicker: from <= to ? [from, to] : undefined,
    quickerWithSlowCopiesTo: from <= to && to < safe && needsQuickCopies(matcher) ? safe : undefined,
  };
};

/** The tier as a phrase, for the report and the playground. */
export const describeTier = (plan: TierPlan): string => {
  if (plan.tier === "host") return "always on the host";
  if (plan.tier === "own") return `never on the host, as ${plan.reason}`;
  const { search, loop, isLinear, quicker } = plan;
  const inLoop = loop < search ? ` (${Math.max(loop, 0)} in a loop)` : "";
  const safe = `host first, safe length ${search}${inLoop}${isLinear ? ", linear at any" : ""}`;
  if (!quicker) return `${safe}, until hot`;
  const [from, to] = quicker;
  const inBrowser = plan.quickerWithSlowCopiesTo ? ` (in a browser, to ${plan.quickerWithSlowCopiesTo})` : "";
  return from > 0 || to < loop ? `${safe}, when hot only from ${from} to ${to}${inBrowser}` : safe;
};
