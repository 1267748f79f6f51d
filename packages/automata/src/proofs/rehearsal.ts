import {
  EDGE,
  FITS,
  grow,
  NO_MATCH,
  pointAt,
  rank,
  textLength,
  UNPROVED,
  unitAt,
  type Verdict,
} from "@regex-aot/runtime";
import { cached, type Node, type Pattern, UNIT_END } from "@regex-aot/syntax";
import { isAnchored, isSticky, isUnicode } from "../tree/analysis.ts";
import { allowanceOf } from "./allowance.ts";
import { ATTEMPT, SEARCH } from "./backtracker.ts";
import { type Thread, threadsOf } from "./threads.ts";
import { cappedWork } from "./work.ts";

/** A bound on the host's work on one text, for a pattern that has none on every text of that length. */
export interface Rehearsal {
  /**
   * Holds the work against the allowance for the part of the text that it can read. Once the host may have stopped,
   * it reads at most `patience` characters more.
   */
  run(text: string, from: number, patience: number): Verdict;
  /** Where the last run stopped reading. */
  reach: number;
  /** Up to where the host would surely have read as well. */
  sureReach: number;
  /** No match of the last run ends before this place. */
  earliestEnd: number;
}

/** The threads that are alive at a place, in the order in which the host first comes to each. */
interface Situation {
  threads: Thread[];
  /** For each, 1 if the host may come to it more than once. One count, the highest, stands for all those. */
  repeats: number[];
}

// An edge is a record of these fields in one array. As objects, edges would lie all over the heap of a busy program,
// and each character would wait for memory several times.
/** The row of the next situation, or `ENDED`. */
const TARGET = 0;
/** The bits below. */
const EVENTS = 1;
/** The steps at this place are `STEPS + count * REPEATED_STEPS`. */
const STEPS = 2;
const REPEATED_STEPS = 3;
/** The count at the next place is `count * FACTOR + JOINED`. */
const FACTOR = 4;
const JOINED = 5;
const EDGE_SIZE = 6;

/** The row in which no thread is alive. It has no edges. */
const ENDED = 0;
const MAX_STEPS = 2 ** 30;

const MAY_MATCH = 1;
/** The host may have stopped before it came to the target. */
const MAY_HAVE_STOPPED = 2;

/** Each step of a loop is rehearsed by itself, so the fixed part of its allowance has to be small. */
const STEPS_FOR_A_CALL = 4096;

/** All the work that may go into one rehearsal's situations, which also bounds their memory. */
const MAX_WORK = 500_000;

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
 *
 * It follows one search, or with `isLoop` an attempt at every place, which covers a loop from any `lastIndex`.
 */
export const createRehearsal = (pattern: Pattern<unknown>, isLoop: boolean): Rehearsal => {
  const { rate } = allowanceOf(pattern);
  const unicode = isUnicode(pattern);
  const anchored = opensWithAnchor(pattern.tree);
  const attemptsEverywhere = isLoop && !anchored;
  const entry = isLoop || anchored || isSticky(pattern) ? ATTEMPT : SEARCH;
  const { spend, ifAffordable } = cappedWork(pattern, MAX_WORK);
  const analysis = ifAffordable(() => threadsOf(pattern, spend));
  if (!analysis) return { run: () => UNPROVED, reach: 0, sureReach: 0, earliestEnd: 0 };
  const { alphabet, kinds, threadAt, moveOf } = analysis;
  const { bounds, classes, direct } = alphabet;
  const classOf = (char: number): number => (char < 128 ? direct[char] : classes[rank(bounds, char)]);

  const width = kinds.length;
  /** A row for each situation, with the offset in `edges` for each class of characters, or 0 if that is yet to be made. */
  let table = new Int32Array(4 * width);
  let edges = new Int32Array(8 * EDGE_SIZE);
  let edgesEnd = EDGE_SIZE;
  const situations: Situation[] = [{ threads: [], repeats: [] }];
  const rows = new Map<string, number>();
  const rowOf = (threads: Thread[], repeats: number[]): number =>
    cached(rows, `${threads};${repeats}`, () => {
      spend(width + threads.length);
      const row = (situations.push({ threads, repeats }) - 1) * width;
      if (row >= table.length) table = grow(table);
      return row;
    });

  const addEdge = (row: number, char: number): number => {
    const { threads, repeats } = situations[row / width];
    const edge = [ENDED, 0, 0, 0, 0, 0];
    const targets = attemptsEverywhere && char !== EDGE ? [threadAt(ATTEMPT, kinds[char])] : [];
    // For each target, the ways to it from single threads and from repeated ones.
    const singleWays = [targets.length];
    const repeatedWays = [0];
    for (let index = 0; index < threads.length; index++) {
      const { steps, next, mayMatch, matches } = moveOf(threads[index], char);
      edge[repeats[index] ? REPEATED_STEPS : STEPS] += steps;
      // A search ends at a match, so it comes there only once, and tries no later thread.
      const isLast = matches && !attemptsEverywhere;
      const ways = repeats[index] && !isLast ? repeatedWays : singleWays;
      spend(1 + next.length * (4 + (targets.length >> 4)));
      for (const thread of next) {
        let target = targets.indexOf(thread);
        if (target < 0) {
          target = targets.push(thread) - 1;
          singleWays[target] = repeatedWays[target] = 0;
        }
        ways[target]++;
      }
      if (matches) edge[EVENTS] |= MAY_MATCH;
      if (mayMatch) edge[EVENTS] |= MAY_MATCH | MAY_HAVE_STOPPED;
      if (isLast) break;
    }
    const targetRepeats: number[] = [];
    let allInDoubt = 1;
    for (let target = 0; target < targets.length; target++) {
      allInDoubt &= targets[target];
      targetRepeats[target] = +(singleWays[target] > 1 || repeatedWays[target] > 0);
      edge[FACTOR] = Math.max(edge[FACTOR], repeatedWays[target]);
      edge[JOINED] = Math.max(edge[JOINED], targetRepeats[target] * singleWays[target]);
    }
    if (allInDoubt) edge[EVENTS] |= MAY_HAVE_STOPPED;
    if (targets.length) edge[TARGET] = rowOf(targets, targetRepeats);
    // A lookbehind may have no bound at all, which the array could not hold.
    if (!(edge[STEPS] + edge[REPEATED_STEPS] < MAX_STEPS)) return 0;
    if (edgesEnd === edges.length) edges = grow(edges);
    edges.set(edge, edgesEnd);
    table[row + char] = edgesEnd;
    edgesEnd += EDGE_SIZE;
    return edgesEnd - EDGE_SIZE;
  };

  const starts = new Int32Array(width);
  const addStart = (kind: number): number =>
    (starts[kind] = ifAffordable(() => rowOf([threadAt(entry, kind)], [0])) ?? ENDED);
  const tryEdge = (row: number, char: number): number | undefined => ifAffordable(() => addEdge(row, char));

  const kindBefore = (text: string, at: number): number => {
    if (!at) return kinds[EDGE];
    const isAfterPair = unicode && at > 1 && pointAt(text, at - 2) >= UNIT_END;
    return kinds[classOf(isAfterPair ? pointAt(text, at - 2) : unitAt(text, at - 1))];
  };

  const rehearsal: Rehearsal = {
    reach: 0,
    sureReach: 0,
    earliestEnd: 0,
    run(text, from, patience) {
      const kind = kindBefore(text, from);
      const length = textLength(text);
      let row = starts[kind] || addStart(kind);
      let slack = row ? STEPS_FOR_A_CALL - rate : -1;
      let count = 0;
      let events = 0;
      let doubtFrom = length;
      let end = length;
      let at = from;
      while (row && slack >= 0) {
        const place = at;
        let column = EDGE;
        if (at < length) {
          let char = unitAt(text, at);
          if (char >= 0xd800 && unicode) char = pointAt(text, at);
          at += char < UNIT_END ? 1 : 2;
          column = classOf(char);
        }
        let edge = table[row + column] || tryEdge(row, column);
        if (!edge || at > end) break;
        const news = edges[edge + EVENTS] & ~events;
        if (news & MAY_HAVE_STOPPED) {
          doubtFrom = at;
          end = Math.min(length, at + patience);
        }
        if (news & MAY_MATCH) rehearsal.earliestEnd = place;
        events |= news;
        // Most of a text is ASCII on known edges. With no call in it, this loop keeps its numbers in registers.
        const knownRows = table;
        const known = edges;
        for (; ; at++) {
          slack += rate - known[edge + STEPS] - count * known[edge + REPEATED_STEPS];
          count = count * known[edge + FACTOR] + known[edge + JOINED];
          row = known[edge + TARGET];
          if (at >= end || !(slack >= 0)) break;
          const unit = unitAt(text, at);
          edge = unit < 128 ? knownRows[row + direct[unit]] : 0;
          if (!edge || known[edge + EVENTS] & ~events) break;
        }
      }
      rehearsal.reach = at;
      rehearsal.sureReach = Math.min(at, doubtFrom);
      if (row || !(slack >= 0)) return UNPROVED;
      return events & MAY_MATCH ? FITS : NO_MATCH;
    },
  };
  return rehearsal;
};
