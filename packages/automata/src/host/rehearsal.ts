import { EDGE, pointAt, rank, textLength, unitAt } from "@regex-aot/runtime";
import { type Node, type Pattern, UNIT_END } from "@regex-aot/syntax";
import { isAnchored, isSticky, isUnicode } from "../tree/analysis.ts";
import { allowanceOf } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { type Thread, type Threads, threadsOf } from "./threads.ts";

/** A bound on the host's work in one search of one text, for a pattern that has none on every text of that length. */
export interface Rehearsal {
  /** Whether the search from `from` is proved to fit the allowance for the part of the text that it can read. */
  fits(text: string, from: number): boolean;
  /** Where the last rehearsal stopped reading. */
  reach: number;
}

/** The threads that are alive at a place, in the order in which the host first comes to each. */
interface Situation {
  threads: Thread[];
  /** The steps of each thread at one place, and their sum. */
  steps: number[];
  allSteps: number;
  /** Whether the host may have stopped before it came here. */
  isInDoubt: boolean;
  /** By class of characters. */
  edges: (Edge | undefined)[];
  /** The targets of the edges that change no count. */
  plainTargets: (Situation | undefined)[];
}

interface Edge {
  /** None if every thread ends. */
  target: Situation | undefined;
  /** Pairs: the index of a thread, or `ONCE`, and the index in `target` of one that comes of it. */
  flow: number[];
  /** Whether two ways lead to one thread. */
  joins: boolean;
}

const ONCE = -1;

/** All the work that may go into one pattern's situations, which also bounds their memory. */
const MAX_WORK = 500_000;
/** Assertions that look far are not decided, so a thread behind one may run on long after the host has stopped. */
const MAX_PLACES_IN_DOUBT = 2048;

/** Whether `^` is the first thing that every way through the node tests. */
const opensWithAnchor = (node: Node): boolean => {
  if (node.kind === "choice") return node.items.every(opensWithAnchor);
  if (node.kind === "sequence") return node.items.length > 0 && opensWithAnchor(node.items[0]);
  if (node.kind === "group") return opensWithAnchor(node.body);
  return node.kind === "look" && node.body.kind === "set" && isAnchored(node, true);
};

/**
 * Follows all the host's paths through a text at once, on a DFA that is made as it is needed, and counts how often the
 * host comes to each. That takes a few nanoseconds for a character, and it stops as soon as the count is too high.
 */
export const createRehearsal = (pattern: Pattern<unknown>): Rehearsal => {
  const { base, rate } = allowanceOf(pattern);
  const unicode = isUnicode(pattern);
  const entry = isSticky(pattern) || opensWithAnchor(pattern.tree) ? ATTEMPT : SEARCH;
  let work = pattern.written.unreachable ? Infinity : 0;
  const spend = (amount: number): void => {
    work += amount;
    if (work > MAX_WORK) throw new RangeError();
  };
  /** The result of `make`, unless the work has run out, or the stack has. */
  const ifAffordable = <Result>(make: () => Result): Result | undefined => {
    try {
      return work > MAX_WORK ? undefined : make();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      work = Infinity;
    }
  };

  const analysis = ifAffordable((): Threads => threadsOf(pattern, spend));
  if (!analysis) return { fits: () => false, reach: 0 };
  const { alphabet, kinds, threadAt, outlookOf } = analysis;
  const { bounds, classes, direct } = alphabet;
  const classOf = (char: number): number => (char < 128 ? direct[char] : classes[rank(bounds, char)]);

  const situations = new Map<string, Situation>();
  // How often the host comes to each thread, here and at the next place.
  let counts = new Float64Array(16);
  let nextCounts = new Float64Array(16);
  let widest = 0;

  const situationOf = (threads: Thread[], mayHaveMatched: boolean): Situation => {
    const key = `${+mayHaveMatched},${threads}`;
    let situation = situations.get(key);
    if (!situation) {
      spend(kinds.length + threads.length);
      const steps = threads.map((thread) => outlookOf(thread).steps);
      const allSteps = steps.reduce((sum, each) => sum + each);
      const isInDoubt = mayHaveMatched || threads.every((thread) => thread & 1);
      const edges = kinds.map(() => undefined);
      situation = { threads, steps, allSteps, isInDoubt, edges, plainTargets: [...edges] };
      situations.set(key, situation);
      widest = Math.max(widest, threads.length);
    }
    return situation;
  };

  const edgeOf = ({ threads, isInDoubt }: Situation, char: number): Edge => {
    const targets: Thread[] = [];
    const flow: number[] = [];
    let mayHaveMatched = isInDoubt;
    threads.some((thread, index) => {
      const { next, mayMatch, matches } = outlookOf(thread).moves[char];
      for (const target of next) {
        const known = targets.indexOf(target);
        spend(4 + (targets.length >> 4));
        // The host comes only once to a thread that matches.
        flow.push(matches ? ONCE : index, known < 0 ? targets.push(target) - 1 : known);
      }
      mayHaveMatched ||= mayMatch > 0;
      return matches;
    });
    const target = targets.length ? situationOf(targets, mayHaveMatched) : undefined;
    return { target, flow, joins: flow.length > 2 * targets.length };
  };

  const starts: (Situation | undefined)[] = kinds.map(() => undefined);
  const addStart = (kind: number): Situation | undefined =>
    (starts[kind] = ifAffordable(() => situationOf([threadAt(entry, kind)], false)));
  const addEdge = (situation: Situation, char: number): Edge | undefined => {
    const edge = ifAffordable(() => edgeOf(situation, char));
    situation.edges[char] = edge;
    if (edge?.target && !edge.joins && edge.target.allSteps <= rate)
      situation.plainTargets[char] = edge.target;
    return edge;
  };

  const kindBefore = (text: string, at: number): number => {
    if (!at) return kinds[EDGE];
    const isAfterPair = unicode && at > 1 && pointAt(text, at - 2) >= UNIT_END;
    return kinds[classOf(isAfterPair ? pointAt(text, at - 2) : unitAt(text, at - 1))];
  };

  /** Whether the host comes to some thread more than once. While it does not, `counts` are not kept. */
  let isRepeating = false;

  /** Takes the counts along an edge, and gives the steps at its target. */
  const countAlong = (flow: number[], { steps }: Situation): number => {
    if (nextCounts.length < widest) nextCounts = new Float64Array(2 * widest);
    const sums = nextCounts;
    for (let index = 0; index < steps.length; index++) sums[index] = 0;
    let visits = 0;
    let total = 0;
    for (let pair = 0; pair < flow.length; pair += 2) {
      const count = isRepeating && flow[pair] !== ONCE ? counts[flow[pair]] : 1;
      sums[flow[pair + 1]] += count;
      visits += count;
      total += count * steps[flow[pair + 1]];
    }
    isRepeating = visits > steps.length;
    nextCounts = counts;
    counts = sums;
    return total;
  };

  const rehearsal: Rehearsal = {
    reach: 0,
    fits(text, from) {
      const kind = kindBefore(text, from);
      let situation = starts[kind] ?? addStart(kind);
      let slack = situation ? base - situation.allSteps : -1;
      const length = textLength(text);
      let end = length;
      let at = from;
      isRepeating = false;
      while (situation && at < end && slack >= 0) {
        let char = unitAt(text, at);
        // Most of a text is ASCII, on which each thread goes its own way.
        const plain: Situation | undefined =
          char < 128 && !isRepeating ? situation.plainTargets[direct[char]] : undefined;
        if (plain) {
          at++;
          situation = plain;
          slack += rate - plain.allSteps;
        } else {
          if (char >= 0xd800 && unicode) char = pointAt(text, at);
          at += char < UNIT_END ? 1 : 2;
          const column = classOf(char);
          const edge: Edge | undefined = situation.edges[column] ?? addEdge(situation, column);
          situation = edge?.target;
          if (!edge || !situation) {
            if (!edge) slack = -1;
            break;
          }
          slack += rate - (isRepeating || edge.joins ? countAlong(edge.flow, situation) : situation.allSteps);
        }
        if (situation.isInDoubt && end - at > MAX_PLACES_IN_DOUBT) end = at + MAX_PLACES_IN_DOUBT;
      }
      rehearsal.reach = at;
      return slack >= 0 && (!situation || at >= length);
    },
  };
  return rehearsal;
};
