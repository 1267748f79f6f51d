import type { Pattern } from "@regex-aot/syntax";
import { isSticky } from "../tree/analysis.ts";
import { allowanceOf, type Peaks, type SafeLengths } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { peaksInOrder } from "./ordered-bound.ts";
import { roughBound } from "./rough-bound.ts";
import { peaksByThread } from "./thread-bound.ts";
import { type Threads, threadsOf } from "./threads.ts";

export type Use = keyof SafeLengths;

export interface ProvedLengths extends SafeLengths {
  /** Asking again cannot give more, for either use. */
  final: boolean;
  /** The finest bound ran out of work before it came to an answer. */
  gaveUp: boolean;
}

// The work that one bound may do, in units of about one visit to an instruction. In a young process a unit costs as
// much as matching some characters with our own engine, so at run time the limit starts small, and grows with the
// texts that could not be given to the host.
const FIRST_WORK = 3125;
const WORK_FOR_CALL = 1 / 4;
const WORK_FOR_CHARACTER = 1 / 64;
const CREDIT_FOR_ORDER = 64;
const RUN_TIME_WORK = 200_000;
const BUILD_TIME_WORK = 1_000_000;

const FIRST_REACH = 64;

/** One of the finer bounds, part of the way through. */
interface Proof {
  uses: Use[];
  begin: (threads: Threads) => Peaks;
  peaks?: Peaks;
  /** The places bounded so far, the steps at the last one, and the steps at all of them. */
  places: number;
  peak: number;
  steps: number;
  work: number;
  /** The limit at which it last ran out of work. */
  failedAt?: number;
  isOver?: boolean;
}

/** Proves what it can, up to `length`. A call that needs more earns work for `paid` characters: by default, `length`. */
export type Prover = (length: number, use?: Use, paid?: number) => ProvedLengths;

const prover = (pattern: Pattern<unknown>, maxWork: number): Prover => {
  const { base, rate } = allowanceOf(pattern);
  const lengths: SafeLengths = { search: 0, loop: 0 };
  const raise = (uses: Use[], length: number) => {
    for (const use of uses) lengths[use] = Math.max(lengths[use], length);
  };
  const both: Use[] = ["search", "loop"];
  const sticky = isSticky(pattern);
  const proof = (uses: Use[], begin: Proof["begin"]): Proof => ({
    uses,
    begin,
    places: 0,
    peak: 0,
    steps: 0,
    work: 0,
  });
  const proofs = [
    proof(both, (threads) => peaksByThread(threads, false)),
    ...(sticky ? [proof(["search"], (threads) => peaksByThread(threads, true))] : []),
    proof(["search"], (threads) => peaksInOrder(threads, sticky ? ATTEMPT : SEARCH, false)),
    proof(both, (threads) => peaksInOrder(threads, SEARCH, true)),
  ];
  let threads: Threads | undefined;
  let current: Proof;
  /** A length that the rough bound has failed to prove, once there is one. */
  let roughLimit = 0;
  let workLimit = FIRST_WORK;
  let credit = 0;

  const roughSteps = roughBound(pattern);
  const proveRoughly = (length: number): boolean => {
    const first = roughSteps(pattern.tree, length, true) + 1;
    const later = roughSteps(pattern.tree, length, false) + 1;
    // The bound and the allowance are straight lines, so it is enough to compare them at the worse end.
    const fits = first <= base + (rate - later) * (later > rate ? length : lengths.loop);
    if (fits) raise(both, length);
    return fits;
  };

  const spend = (work: number) => {
    current.work += work;
    if (current.work > workLimit) throw new RangeError();
  };

  const advance = () => {
    threads ??= threadsOf(pattern, spend);
    current.peaks ??= current.begin(threads);
    const { done, value } = current.peaks.next();
    if (!done) current.peak = value;
    current.steps += current.peak;
    const slack = base + rate * current.places - current.steps;
    const rest = !done ? 0 : current.peak > rate ? Math.floor(slack / (current.peak - rate)) : Infinity;
    if (slack >= 0) raise(current.uses, current.places++ + rest);
    current.isOver = done || !(slack >= 0);
    spend(16);
  };

  const prove = (length: number, use: Use): ProvedLengths => {
    // The tree leaves out the work that the host does before such a repeat fails.
    if (pattern.written.unreachable) return { ...lengths, final: true, gaveUp: true };
    const isShort = () => lengths[use] < (length || 1);
    if (!lengths.search && !roughLimit) proveRoughly(Infinity);
    // Texts tend to grow a little at a time, so it is cheaper to prove more than is asked.
    while (!roughLimit && isShort()) {
      const reach = Math.max(2 * lengths.loop, FIRST_REACH);
      if (!proveRoughly(reach) || reach > 2 ** 30) roughLimit = reach;
    }
    if (isShort() && length && length < roughLimit && !proveRoughly(length)) roughLimit = length;
    for (current of proofs) {
      // Only the first is cheap enough to try before any work has been earned.
      const isDue = current === proofs[0] || credit >= CREDIT_FOR_ORDER;
      if (!isDue || !current.uses.includes(use) || current.failedAt === workLimit) continue;
      try {
        while (!current.isOver && isShort()) advance();
      } catch (error) {
        // Either the work has run out, or the stack has, on a long run of optional parts.
        if (!(error instanceof RangeError)) throw error;
        Object.assign(current, proof(current.uses, current.begin), { peaks: undefined, failedAt: workLimit });
        current.isOver ||= workLimit === maxWork;
      }
    }
    // The finer bounds cannot follow every pattern, so the rough one is worth taking as far as it goes.
    while (isShort() && roughLimit > lengths.loop + 1) {
      const middle = Math.floor((lengths.loop + roughLimit) / 2);
      if (!proveRoughly(middle)) roughLimit = middle;
    }
    const final = proofs.every(
      ({ uses, isOver }) => isOver || uses.every((each) => lengths[each] === Infinity),
    );
    return { ...lengths, final, gaveUp: current.failedAt === workLimit };
  };

  /** For each use, the last answer, if it fell short. Only more credit could better it. */
  let refusals: Partial<Record<Use, ProvedLengths>> = {};
  return (length, use = "loop", paid = length) => {
    const wasDue = credit >= CREDIT_FOR_ORDER;
    if (length > lengths[use]) credit += WORK_FOR_CALL + WORK_FOR_CHARACTER * paid;
    if (!wasDue && credit >= CREDIT_FOR_ORDER) refusals = {};
    while (workLimit < maxWork && 4 * workLimit <= credit) {
      workLimit = Math.min(4 * workLimit, maxWork);
      refusals = {};
    }
    const answer = refusals[use] ?? prove(length, use);
    if (answer[use] < (length || 1)) refusals[use] = answer;
    return answer;
  };
};

/**
 * For run time. Making it costs nothing. Each call does only the work that `length` needs, under a total cap, and
 * gives the lengths proved so far. A caller that runs no loop saves work by naming the use `"search"`.
 */
export const lazySafeLengths = (pattern: Pattern<unknown>): Prover => {
  let prove: Prover | undefined;
  return (length, use, paid) => {
    prove ??= prover(pattern, RUN_TIME_WORK);
    return prove(length, use, paid);
  };
};

export const proveThoroughly = (pattern: Pattern<unknown>): Prover => prover(pattern, BUILD_TIME_WORK);

/** For build time: thorough, and still capped. */
export const safeLengths = (pattern: Pattern<unknown>): SafeLengths => {
  const prove = proveThoroughly(pattern);
  prove(Infinity);
  const { search, loop } = prove(Infinity, "search");
  return { search, loop };
};
