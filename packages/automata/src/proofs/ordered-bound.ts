import { cached, type Pattern } from "@regex-aot/syntax";
import { allowanceOf } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { inDoubt, type Move, type Thread, type Threads, threadsOf } from "./threads.ts";
import { cappedWork } from "./work.ts";

/** What may become of a thread, whatever comes next. */
interface Outlook {
  /** By class of characters. */
  moves: Move[];
  /** The most steps of any of them. */
  steps: number;
}

/** The threads that are alive at a place, in the order in which the host first comes to each. */
interface Situation {
  threads: Thread[];
  /** The most times that the host comes to each, on any text so far that leads here. */
  counts: number[];
  edges?: Edge[];
}

/** `flow` holds pairs: the index of a thread, or `ONCE`, and the index in `target` of one that comes of it. */
type Edge = [target: Situation, flow: number[]];

const ONCE = -1;
const MAX_WORK = 1_000_000;

/**
 * Follows the host on all texts at once, as one makes a DFA, and counts how often it comes to each thread. It knows
 * which threads can be alive together, and that a match ends all that would be tried after it. With `loops`, each
 * match begins a new search.
 *
 * It yields the most steps at each place in turn. If it ends, its last number holds for all later places too.
 */
export function* peaksInOrder(analysis: Threads, start: number, loops: boolean): Generator<number, void> {
  const { kinds, threadAt, moveOf, spend } = analysis;
  const outlooks = new Map<Thread, Outlook>();
  const outlookOf = (thread: Thread): Outlook =>
    cached(outlooks, thread, () => {
      const moves = kinds.map((_, char) => moveOf(thread, char));
      return { moves, steps: moves.reduce((most, { steps }) => Math.max(most, steps), 0) };
    });
  const situations = new Map<string, Situation>();
  const situationOf = (threads: Thread[]): Situation => {
    const key = `${threads}`;
    if (!situations.has(key)) situations.set(key, { threads, counts: threads.map(() => 1) });
    return situations.get(key) as Situation;
  };
  /** The search that a match begins here. All the threads of a situation have the same character before them. */
  const restartOf = (threads: Thread[]): Thread => threadAt(SEARCH, (threads[0] >> 1) % kinds.length);

  const edgesOf = (threads: Thread[]): Edge[] => {
    const ahead = (loops ? [...threads, restartOf(threads)] : threads).map(outlookOf);
    const seen = new Set<string>();
    const edges: Edge[] = [];
    for (let char = 1; char < kinds.length; char++) {
      let key = `${kinds[char]}`;
      for (const { moves } of ahead) key += `,${moves[char].id}`;
      spend(ahead.length);
      if (seen.size === seen.add(key).size) continue;

      const targets: Thread[] = [];
      const flow: number[] = [];
      let doubt = 0;
      const add = (from: number, thread: Thread) => {
        const index = targets.indexOf(thread);
        spend(4 + (targets.length >> 4));
        flow.push(from, index < 0 ? targets.push(thread) - 1 : index);
      };
      const advance = (_: unknown, index: number): boolean => {
        const { next, mayMatch, matches } = ahead[index].moves[char];
        // The host comes only once to a thread that matches.
        const from = matches || index === threads.length ? ONCE : index;
        for (const thread of next) add(from, inDoubt(thread, doubt, kinds));
        doubt |= mayMatch;
        return matches;
      };
      if (threads.some(advance) && loops) {
        doubt = 0;
        // After an empty match, the next search begins a character on.
        if (advance(0, threads.length)) add(ONCE, threadAt(SEARCH, kinds[char]));
      }
      if (targets.length) edges.push([situationOf(targets), flow]);
    }
    return edges;
  };

  let peak = 0;
  let changed = new Set(kinds.map((kind) => situationOf([threadAt(start, kind)])));
  while (changed.size) {
    const round = [...changed].map((situation): [Situation, number[]] => [situation, [...situation.counts]]);
    for (const [{ threads }, counts] of round) {
      let steps = loops ? outlookOf(restartOf(threads)).steps : 0;
      threads.forEach((thread, index) => {
        steps += counts[index] * outlookOf(thread).steps;
      });
      peak = Math.max(peak, steps);
    }
    yield peak;
    changed = new Set();
    for (const [situation] of round) situation.edges ??= edgesOf(situation.threads);
    for (const [{ edges }, counts] of round) {
      for (const [target, flow] of edges as Edge[]) {
        const sums = target.counts.map(() => 0);
        spend(flow.length >> 1);
        for (let at = 0; at < flow.length; at += 2) sums[flow[at + 1]] += flow[at] < 0 ? 1 : counts[flow[at]];
        if (!target.edges) changed.add(target);
        sums.forEach((sum, index) => {
          if (sum <= target.counts[index]) return;
          target.counts[index] = sum;
          changed.add(target);
        });
      }
    }
  }
}

export interface OrderedLength {
  length: number;
  gaveUp: boolean;
}

/** The safe length of a loop, or else of one attempt, as far as a cap on the work takes it. */
export const lengthInOrder = (pattern: Pattern<unknown>, isLoop: boolean): OrderedLength => {
  const { base, rate } = allowanceOf(pattern);
  const { spend, ifAffordable } = cappedWork(pattern, MAX_WORK);
  let length = -1;
  const isAnswered = ifAffordable(() => {
    let slack = base - rate;
    let peak = 0;
    for (peak of peaksInOrder(threadsOf(pattern, spend), isLoop ? SEARCH : ATTEMPT, isLoop)) {
      slack += rate - peak;
      if (!(slack >= 0)) return true;
      length++;
      spend(16);
    }
    length = peak > rate ? length + Math.floor(slack / (peak - rate)) : Infinity;
    return true;
  });
  return { length, gaveUp: !isAnswered };
};
