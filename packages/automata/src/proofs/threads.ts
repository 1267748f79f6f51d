import { type Alphabet, contains, partition } from "@regex-aot/runtime";
import { type CharSet, CODE_POINT_END, cached, type Pattern, UNIT_END } from "@regex-aot/syntax";
import { isUnicode } from "../tree/analysis.ts";
import { backtrackerOf, SEARCH } from "./backtracker.ts";

/**
 * A path of the backtracker, paused between two characters. The number stands for an instruction and the kind of the
 * character before. It is odd if the path is in doubt: the host may never come to it, so its match proves nothing.
 */
export type Thread = number;

const IN_DOUBT = 1;
/** Inside a lookahead that began at this place. Its threads go on in doubt, since they cannot match. */
const IN_TRIAL = 2;

/** What becomes of a thread on one class of characters. */
export interface Move {
  /** Tells it from other moves. */
  id: number;
  steps: number;
  /** In the order in which the host tries them. A thread comes once for each way to it. */
  next: Thread[];
  /** 1 if it may match before the character. */
  mayMatch: number;
  /** It is sure to match before the character, so the host tries nothing that comes later. */
  matches: boolean;
}

export interface Threads {
  /** The classes of characters. Under flag `u` or `v`, its bounds are code points. */
  alphabet: Alphabet;
  /** For each class of characters, its kind: all that assertions can tell of it from behind. Class 0 is the edge. */
  kinds: number[];
  threadAt(instruction: number, kind: number): Thread;
  moveOf(thread: Thread, char: number): Move;
  spend(work: number): void;
}

/** The threads of a pattern, each worked out when it is first asked for. `spend` may throw to stop the work. */
export const threadsOf = (pattern: Pattern<unknown>, spend: (work: number) => void): Threads => {
  const program = backtrackerOf(pattern, spend);
  const sets = new Map<string, CharSet>();
  const keys = new Map<CharSet, string>();
  const setsBehind = new Set<CharSet>();
  for (const instruction of program) {
    if (!("set" in instruction)) continue;
    const key = cached(keys, instruction.set, () => `${instruction.set}`);
    instruction.set = cached(sets, key, () => instruction.set);
    if ("behind" in instruction && instruction.behind) setsBehind.add(instruction.set);
  }
  for (const set of sets.values()) spend(set.length + sets.size);
  const end = isUnicode(pattern) ? CODE_POINT_END : UNIT_END;
  const { alphabet, samples } = partition([...sets.values()]);
  const chars = samples.filter((char) => char < end);
  const tables = new Map<CharSet, boolean[]>();
  /** Whether each class is in the set. */
  const tableOf = (set: CharSet) => cached(tables, set, () => chars.map((char) => contains(set, char)));
  const looks = chars.map((char) => `${[...setsBehind].map((set) => +contains(set, char))}`);
  const kinds = looks.map((look) => looks.indexOf(look));
  const threadAt = (instruction: number, kind: number): Thread => 2 * (instruction * chars.length + kind);

  // The state of one walk: from a thread, along every path, as far as the next character.
  let before: number;
  let char: number;
  let move: Move;
  const tested: boolean[][] = [];
  let possibleFinds = 0;

  /**
   * Tells whether a match is certain, or inside a lookahead, whether its body is sure to match. `isEmpty` holds inside
   * an optional iteration that began at this place.
   */
  const visit = (at: number, doubt: number, isEmpty: boolean): boolean => {
    const instruction = program[at];
    const { kind } = instruction;
    spend(1);
    if (kind === "fork") return instruction.ways.some((way) => visit(way, doubt, isEmpty));
    if (kind === "enter") return visit(instruction.next, doubt, true);
    move.steps += "steps" in instruction ? instruction.steps : 1;
    if (kind === "doubt") return visit(instruction.next, doubt | IN_DOUBT, isEmpty);
    if (kind === "ahead") {
      const open = move.next.length + possibleFinds;
      const isFound = visit(instruction.trial, IN_TRIAL, false);
      const isDecided = isFound || open === move.next.length + possibleFinds;
      if (isDecided && isFound === instruction.negate) return false;
      return visit(instruction.next, isDecided ? doubt : doubt | IN_DOUBT, isEmpty);
    }
    if (!("next" in instruction)) {
      if (kind === "match") move.mayMatch |= doubt;
      else possibleFinds += doubt & IN_DOUBT;
      return !(doubt & IN_DOUBT);
    }
    if (!("set" in instruction)) return !isEmpty && visit(instruction.next, doubt, false);
    const table = tableOf(instruction.set);
    const fits = table[char];
    if (tested[tested.length - 1] !== table) tested.push(table);
    if (instruction.kind === "char") {
      // The last character of a lookahead decides it here, and not a place later.
      if (fits && doubt === IN_TRIAL && program[instruction.next].kind === "found")
        return visit(instruction.next, doubt, false);
      if (fits)
        move.next.push(
          inDoubt(threadAt(instruction.next, kinds[char]), doubt ? IN_DOUBT : move.mayMatch, kinds),
        );
      return false;
    }
    const holds = instruction.behind ? table[before] !== (kind === "boundary" && fits) : fits;
    return holds !== instruction.negate && visit(instruction.next, doubt, isEmpty);
  };

  const known = new Map<Thread, Move[]>();
  const noMoves = (): Move[] => new Array(chars.length);
  let moveCount = 0;

  const moveOf = (thread: Thread, asked: number): Move => {
    const moves = cached(known, thread, noMoves);
    if (moves[asked]) return moves[asked];
    before = (thread >> 1) % chars.length;
    char = asked;
    move = { id: moveCount++, steps: 0, next: [], mayMatch: 0, matches: false };
    tested.length = 0;
    move.matches = visit(Math.floor(thread / 2 / chars.length), thread & 1, false);
    spend(4 + (chars.length >> 3));
    // The walk would go the same way for any class that passes the same tests.
    for (let other = 0; other < chars.length; other++) {
      if (moves[other] || (move.next.length && kinds[other] !== kinds[char])) continue;
      let index = 0;
      while (index < tested.length && tested[index][other] === tested[index][char]) index++;
      if (index === tested.length) moves[other] = move;
    }
    return move;
  };
  return { alphabet, kinds, threadAt, moveOf, spend };
};

/**
 * A possible match puts the threads after it in doubt, since a loop may have dropped them and begun a new search. The
 * thread that searches is spared: it makes the same attempts from here on either way.
 */
export const inDoubt = (thread: Thread, doubt: number, kinds: number[]): Thread =>
  thread < 2 * (SEARCH + 1) * kinds.length ? thread : thread | doubt;
