import { ASSERT, MATCH, type Program, SET, SPLIT } from "../program/program.ts";
import { contains } from "../text/ranges.ts";

/** A DFA state, as the threads of the program that wait at one position. */
export interface Threads {
  /** The symbol behind the position, or another that no assertion tells from it; -1 at the edge. */
  behind: number;
  /** The preferred thread first. With none, the state is dead. */
  live: readonly number[];
  /** Threads that an earlier search followed in vain. A live thread that meets one is dropped. */
  failed: readonly number[];
}

export interface Step extends Threads {
  /** The trees that matched just before the symbol, rising. */
  matched: number[];
}

/** Moves threads over one symbol; -1 stands for the edge of the text. */
export type Determiniser = (threads: Threads, symbol: number) => Step;

/**
 * A match cuts off the threads of its tree that JavaScript would try later, unless `longest` asks for every
 * match. The program may hold no instruction after `ASSERT` in the list of opcodes.
 */
export const createDeterminiser = ({ code, sets }: Program, longest: boolean): Determiniser => {
  // Both hold the number of the pass that last came by, so they never need clearing.
  const visited = new Float64Array(code.length >> 2);
  const taken = new Float64Array(code.length >> 2);
  let pass = 0;

  const lookedBehind = new Set<ArrayLike<number>>();
  for (let pc = 0; pc < code.length; pc += 4) {
    if (code[pc] === ASSERT && code[pc + 3] >> 2 !== (code[pc + 3] & 3)) lookedBehind.add(sets[code[pc + 2]]);
  }
  const contexts = new Map<string, number>();
  const contextOf = (symbol: number): number => {
    let key = "";
    for (const set of lookedBehind) key += +contains(set, symbol);
    if (!contexts.has(key)) contexts.set(key, symbol);
    return contexts.get(key) as number;
  };

  return ({ behind, live, failed }, symbol) => {
    const step = pass + 1;
    const advance = (threads: readonly number[], matched: number[]): number[] => {
      const advanced: number[] = [];
      const pending = [...threads].reverse();
      let cutFrom = code.length;
      pass++;
      while (pending.length) {
        const pc = pending.pop() as number;
        if (pc >= cutFrom || visited[pc >> 2] === pass) continue;
        visited[pc >> 2] = pass;
        const op = code[pc];
        const next = code[pc + 1];
        const a = code[pc + 2];
        if (op === SPLIT) pending.push(a, next);
        else if (op === ASSERT) {
          if ((code[pc + 3] >> (2 * +contains(sets[a], behind) + +contains(sets[a], symbol))) & 1)
            pending.push(next);
        } else if (op === SET) {
          if (taken[next >> 2] !== step && contains(sets[a], symbol)) {
            taken[next >> 2] = step;
            advanced.push(next);
          }
        } else if (op === MATCH) {
          matched.push(a);
          if (!longest && !code[pc + 3]) cutFrom = pc;
        }
      }
      return advanced;
    };
    const matched: number[] = [];
    const stillFailed = advance(failed, []).sort((a, b) => a - b);
    const stillLive = advance(live, matched);
    if (longest) stillLive.sort((a, b) => b - a);
    return { behind: contextOf(symbol), live: stillLive, failed: stillFailed, matched };
  };
};
