/** A unit's class is its lowest five bits, so the cases of a letter share one. */
export const SHIFT_CLASSES = 32;

/**
 * Every match begins with one of the `prefixes`, which are equally long, and hold at each offset the units that can
 * stand there. A search lays a window of that length on the text and reads its last two units. The entry
 * `32 * first + second`, for their classes, says how far the window must move before a prefix can fit it.
 */
export const shiftTable = (prefixes: readonly ArrayLike<string>[]): Uint8Array => {
  const { length } = prefixes[0];
  const shifts = new Uint8Array(SHIFT_CLASSES * SHIFT_CLASSES).fill(length);
  const classesOf = (units: string): number[] =>
    units.split("").map((unit) => unit.charCodeAt(0) % SHIFT_CLASSES);
  const anyClass = [...Array(SHIFT_CLASSES).keys()];
  for (let offset = 0; offset < length; offset++) {
    for (const prefix of prefixes) {
      const seconds = classesOf(prefix[offset]);
      for (const first of offset ? classesOf(prefix[offset - 1]) : anyClass)
        for (const second of seconds) shifts[SHIFT_CLASSES * first + second] = length - 1 - offset;
    }
  }
  return shifts;
};
