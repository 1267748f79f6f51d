import type { Peaks } from "./allowance.ts";
import { SEARCH } from "./backtracker.ts";
import { outlooksOf } from "./outlooks.ts";
import { inDoubt, type Thread, type Threads } from "./threads.ts";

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

/**
 * Follows the host on all texts at once, as one makes a DFA, and counts how often it comes to each thread. It knows
 * which threads can be alive together, and that a match ends all that would be tried after it. With `loops`, each
 * match begins a new search.
 */
export function* peaksInOrder(analysis: Threads, start: number, loops: boolean): Peaks {
  const { kinds, threadAt, spend } = analysis;
  const outlookOf = outlooksOf(analysis);
  const situations = new Map<string, Situation>();
  const situationOf = (threads: Thread[]): Situation => {
    const key = `${threads}`;
    if (!situations.has(key)) situations.set(key, { threads, counts: threads.map(() => 1) });
    return situations.get(key) as Situation;
  };
  /** The search that a match begins here. All the threads of a situation have the same character before them. */
  const restartOf = (threads: Thread[]): Thread => threadAt(SEARCH, (threads[0] >> 1) % kinds.length);

  const edgesOf = (threads: Thread[]): Edge[] => {
    const outlooks = (loops ? [...threads, restartOf(threads)] : threads).map(outlookOf);
    const seen = new Set<string>();
    const edges: Edge[] = [];
    for (let char = 1; char < kinds.length; char++) {
      let key = `${kinds[char]}`;
      for (const { moves } of outlooks) key += `,${moves[char].id}`;
      spend(outlooks.length);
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
        const { next, mayMatch, matches } = outlooks[index].moves[char];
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
