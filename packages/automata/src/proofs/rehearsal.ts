import {
  EDGE,
  FITS,
  NO_MATCH,
  pointAt,
  rank,
  textLength,
  UNPROVED,
  unitAt,
  type Verdict,
} from "@regex-aot/runtime";
import { type Node, type Pattern, UNIT_END } from "@regex-aot/syntax";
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
  edges: Edges;
}

/** By class of characters. */
type Edges = (Edge | undefined)[];

interface Edge {
  /** None if every thread ends. */
  target: Situation | undefined;
  /** The target's edges, which saves a step for each character. */
  next: Edges | undefined;
  /** The steps at this place are `steps + count * repeatedSteps`. */
  steps: number;
  repeatedSteps: number;
  /** The count at the next place is `count * factor + joined`. */
  factor: number;
  joined: number;
  /** The bits below. */
  events: number;
}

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

  const situations = new Map<string, Situation>();
  const situationOf = (threads: Thread[], repeats: number[]): Situation => {
    const key = `${threads};${repeats}`;
    let situation = situations.get(key);
    if (!situation) {
      spend(kinds.length + threads.length);
      situation = { threads, repeats, edges: new Array(kinds.length) };
      situations.set(key, situation);
    }
    return situation;
  };

  const edgeOf = (situation: Situation, char: number): Edge => {
    const { threads, repeats } = situation;
    const edge: Edge = {
      target: undefined,
      next: undefined,
      steps: 0,
      repeatedSteps: 0,
      factor: 0,
      joined: 0,
      events: 0,
    };
    const targets = attemptsEverywhere && char !== EDGE ? [threadAt(ATTEMPT, kinds[char])] : [];
    // For each target, the ways to it from single threads and from repeated ones.
    const singleWays = [targets.length];
    const repeatedWays = [0];
    for (let index = 0; index < threads.length; index++) {
      const { steps, next, mayMatch, matches } = moveOf(threads[index], char);
      if (repeats[index]) edge.repeatedSteps += steps;
      else edge.steps += steps;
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
      if (matches) edge.events |= MAY_MATCH;
      if (mayMatch) edge.events |= MAY_MATCH | MAY_HAVE_STOPPED;
      if (isLast) break;
    }
    const targetRepeats: number[] = [];
    let allInDoubt = 1;
    for (let target = 0; target < targets.length; target++) {
      allInDoubt &= targets[target];
      targetRepeats[target] = +(singleWays[target] > 1 || repeatedWays[target] > 0);
      edge.factor = Math.max(edge.factor, repeatedWays[target]);
      edge.joined = Math.max(edge.joined, targetRepeats[target] * singleWays[target]);
    }
    if (allInDoubt) edge.events |= MAY_HAVE_STOPPED;
    if (targets.length) edge.target = situationOf(targets, targetRepeats);
    edge.next = edge.target?.edges;
    return edge;
  };

  const starts: (Situation | undefined)[] = new Array(kinds.length);
  const addStart = (kind: number): Situation | undefined =>
    (starts[kind] = ifAffordable(() => situationOf([threadAt(entry, kind)], [0])));
  const addEdge = (situation: Situation, char: number): Edge | undefined =>
    (situation.edges[char] = ifAffordable(() => edgeOf(situation, char)));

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
      let situation = starts[kind] ?? addStart(kind);
      let slack = situation ? STEPS_FOR_A_CALL - rate : -1;
      let count = 0;
      let events = 0;
      let doubtFrom = length;
      let end = length;
      let at = from;
      while (situation && slack >= 0) {
        const place = at;
        let column = EDGE;
        if (at < length) {
          let char = unitAt(text, at);
          if (char >= 0xd800 && unicode) char = pointAt(text, at);
          at += char < UNIT_END ? 1 : 2;
          column = classOf(char);
        }
        let edge: Edge | undefined = situation.edges[column] ?? addEdge(situation, column);
        if (!edge || at > end) break;
        if (edge.events & ~events & MAY_HAVE_STOPPED) {
          doubtFrom = at;
          end = Math.min(length, at + patience);
        }
        if (edge.events & ~events & MAY_MATCH) rehearsal.earliestEnd = place;
        events |= edge.events;
        // Most of a text is ASCII on known edges. With no call in it, this loop keeps its numbers in registers.
        for (; ; at++) {
          slack += rate - edge.steps - count * edge.repeatedSteps;
          count = count * edge.factor + edge.joined;
          if (at >= end || !(slack >= 0) || !edge.next) break;
          const unit = unitAt(text, at);
          const next: Edge | undefined = unit < 128 ? edge.next[direct[unit]] : undefined;
          if (!next || next.events & ~events) break;
          edge = next;
        }
        situation = edge.target;
      }
      rehearsal.reach = at;
      rehearsal.sureReach = Math.min(at, doubtFrom);
      if (situation || !(slack >= 0)) return UNPROVED;
      return events & MAY_MATCH ? FITS : NO_MATCH;
    },
  };
  return rehearsal;
};
