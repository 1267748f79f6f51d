/**
 * A set of characters as its rising boundaries: it holds `set[0]` up to but not including `set[1]`,
 * `set[2]` up to `set[3]`, and so on.
 */
export type CharSet = readonly number[];

export const UNIT_END = 0x10000;
export const CODE_POINT_END = 0x110000;

export const ANY_UNIT: CharSet = [0, 0x10000];

/** `keep` is a truth table: bit 1 is for a character of `left` alone, bit 2 of `right` alone, and bit 3 of both. */
const combine = (left: CharSet, right: CharSet, keep: number): CharSet => {
  const result: number[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    // Engines are slow to read past the end of an array.
    const boundary = r === right.length || (l < left.length && left[l] < right[r]) ? left[l] : right[r];
    if (l < left.length && left[l] === boundary) l++;
    if (r < right.length && right[r] === boundary) r++;
    if (((keep >> ((l & 1) + 2 * (r & 1))) ^ result.length) & 1) result.push(boundary);
  }
  return result;
};

export const union = (left: CharSet, right: CharSet): CharSet =>
  left.length && right.length ? combine(left, right, 0b1110) : left.length ? left : right;
export const intersect = (left: CharSet, right: CharSet): CharSet => combine(left, right, 0b1000);
export const subtract = (left: CharSet, right: CharSet): CharSet => combine(left, right, 0b0010);

/** Halving keeps the union of many small sets from taking quadratic time. */
export const unionAll = (sets: readonly CharSet[]): CharSet =>
  sets.length > 1
    ? union(unionAll(sets.slice(0, sets.length >> 1)), unionAll(sets.slice(sets.length >> 1)))
    : (sets[0] ?? []);

export const overlaps = (left: CharSet, right: CharSet): boolean => {
  for (let l = 0, r = 0; l < left.length && r < right.length; ) {
    if (left[l + 1] <= right[r]) l += 2;
    else if (right[r + 1] <= left[l]) r += 2;
    else return true;
  }
  return false;
};

/** How many characters the set holds. */
export const sizeOf = (set: CharSet): number =>
  set.reduce((size, boundary, index) => (index & 1 ? size + boundary : size - boundary), 0);

/** Every character of the set, rising. */
export const membersOf = (set: CharSet): number[] => {
  const members: number[] = [];
  for (let index = 0; index < set.length; index += 2) {
    for (let char = set[index]; char < set[index + 1]; char++) members.push(char);
  }
  return members;
};
