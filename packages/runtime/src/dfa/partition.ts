import { rank } from "../text/ranges.ts";
import { type Alphabet, createAlphabet, EDGE } from "./alphabet.ts";

export interface Partition {
  alphabet: Alphabet;
  /** One symbol of each class; -1 for `EDGE`. */
  samples: number[];
}

/** The fewest classes such that each of the `sets` is a union of classes. */
export const partition = (sets: readonly ArrayLike<number>[]): Partition => {
  const bounds = [...new Set([0, ...sets.flatMap((set) => Array.from(set))])].sort((a, b) => a - b);
  const groups = bounds.map(() => 0);
  let groupCount = 1;
  for (const set of sets) {
    const moved = new Map<number, number>();
    for (let range = 0; range < set.length; range += 2) {
      for (let n = rank(bounds, set[range]) - 1; bounds[n] < set[range + 1]; n++) {
        if (!moved.has(groups[n])) moved.set(groups[n], groupCount++);
        groups[n] = moved.get(groups[n]) as number;
      }
    }
  }
  const samples = [-1];
  const classOfGroup: number[] = [];
  const classes = groups.map((group, n) => (classOfGroup[group] ??= samples.push(bounds[n]) - 1));
  return { alphabet: createAlphabet(new Int32Array(bounds), new Int32Array([EDGE, ...classes])), samples };
};
