/** How many of the rising `boundaries` are at or below `value`. */
export const rank = (boundaries: ArrayLike<number>, value: number): number => {
  let low = 0;
  for (let high = boundaries.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (boundaries[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
};

/** Whether a character set, given as its rising boundaries, holds `char`. */
export const contains = (set: ArrayLike<number>, char: number): boolean => (rank(set, char) & 1) > 0;

/** 1 for each character of the set below `size`, and 0 for the others. */
export const setTable = (set: ArrayLike<number>, size: number): Uint8Array => {
  const table = new Uint8Array(size);
  for (let index = 0; index < set.length; index += 2) table.fill(1, set[index], set[index + 1]);
  return table;
};
