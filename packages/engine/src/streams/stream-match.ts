import { type Definition, namedGroups, textSlice } from "@regex-aot/runtime";
import type { Capture, NamedGroups } from "../types/index.ts";

/** The array of `exec`, without `input`. Its `index` and `indices` count from the start of the stream. */
export type StreamMatch<
  Captures extends readonly Capture[] = Capture[],
  Groups extends NamedGroups = NamedGroups,
> = { index: number; indices?: RegExpIndicesArray } & (number extends Captures["length"]
  ? string[] & { groups?: Record<string, string> }
  : Captures & { groups: Groups });

/** V8 copies a shorter slice by itself. */
const SHARED_SLICE = 13;

/** A slice keeps its whole string alive. This one is cut from a copy that is one character longer. */
const detachedSlice = (text: string, start: number, end: number): string => {
  const slice = textSlice(text, start, end);
  return end - start < SHARED_SLICE ? slice : textSlice(` ${slice}`, 1);
};

/** The match with these slots, in a text that starts at the offset `base` of its stream. */
export const streamMatch = (
  { names, flags }: Definition,
  text: string,
  slots: Int32Array,
  end: number,
  base: number,
): StreamMatch => {
  const values: Capture[] = [detachedSlice(text, slots[0], end)];
  for (let slot = 2; slot < 2 * names.length; slot += 2)
    values.push(slots[slot] < 0 ? undefined : detachedSlice(text, slots[slot], slots[slot + 1]));
  const match = values as StreamMatch;
  match.index = base + slots[0];
  match.groups = namedGroups(names, match);
  if (flags.includes("d")) {
    const indices = values.map((value, group) => {
      const start = base + slots[2 * group];
      return value === undefined ? value : [start, start + value.length];
    });
    match.indices = Object.assign(indices, { groups: namedGroups(names, indices) }) as RegExpIndicesArray;
  }
  return match;
};
