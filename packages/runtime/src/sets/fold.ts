const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

/**
 * The byte by which the search for strings knows a code unit. The two cases of an ASCII letter share one, as do those of
 * most Latin-1, Greek and Cyrillic letters. Unrelated units outside ASCII share bytes too, which only costs a false hit.
 * Compiled tables hold these bytes, so the mapping never changes.
 */
export const foldUnit = (unit: number): number => {
  if (unit < 128) return unit >= 65 && unit <= 90 ? unit + 32 : unit;
  if (unit === KELVIN_SIGN) return 107;
  if (unit === LONG_S) return 115;
  return 128 | ((unit >> 2) & 0x60) | (unit & 0x1f);
};
