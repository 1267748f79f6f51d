import { contains } from "../text/ranges.ts";
import { POSIX_JUMP, POSIX_SET, POSIX_SPLIT } from "./posix-program.ts";

/** Instructions, the last one first, and the states that follow them by character. */
type State = [pcs: number[], next: Map<number, State>];

/** These bound the memory. Past either, the matcher does without, and looks at every instruction. */
const MOST_POSITIONS = 1 << 16;
const CACHE_SIZE = 524_288;
/** What a state or a transition costs, counted in instructions. */
const OVERHEAD = 16;

/**
 * For the first positions of a span, lists the instructions that a way from its start can be at. Assertions
 * count as true. Most of a long program is out of reach at any one position, and need not be looked at.
 */
export const posixReach = (code: number[][], sets: number[][]): ((span: string) => number[][]) => {
  const states = new Map<string, State>();
  let used = 0;
  let first: State | undefined;

  const enter = (seeds: number[]): State => {
    const reached = new Set(seeds);
    for (const pc of reached) {
      const [operation = POSIX_SET, a, b] = code[pc] ?? [];
      if (operation === POSIX_SPLIT) reached.add(pc + b);
      if (operation !== POSIX_SET) {
        reached.add(pc + (operation === POSIX_SPLIT || operation === POSIX_JUMP ? a : 1));
      }
    }
    reached.delete(code.length);
    const pcs = [...reached].sort((one, other) => other - one);
    const key = `${pcs}`;
    used += pcs.length + OVERHEAD;
    if (!states.has(key)) states.set(key, [pcs, new Map()]);
    return states.get(key) as State;
  };

  return (span) => {
    if (!first || used > CACHE_SIZE) {
      states.clear();
      used = 0;
      first = enter([0]);
    }
    let [pcs, next] = first;
    const lists = [pcs];
    for (let at = 0; at < span.length && at < MOST_POSITIONS && used <= CACHE_SIZE; at++) {
      const unit = span.charCodeAt(at);
      // Instructions differ in how much of a surrogate pair they read.
      if (unit >> 11 === 0x1b) break;
      if (!next.has(unit)) {
        const passed = pcs.filter((pc) => code[pc][0] === POSIX_SET && contains(sets[code[pc][1]], unit));
        next.set(unit, enter(passed.map((pc) => pc + 1)));
      }
      [pcs, next] = next.get(unit) as State;
      lists.push(pcs);
    }
    return lists;
  };
};
