/** Roughly how often characters occur in prose, code and logs, the commonest first. */
const COMMON = " etaoinsrlhdcu\nm.p,fgy0w1b-\"2v)(;k=/:'_";

const isBetween = (unit: number, first: string, last: string): boolean =>
  unit >= first.charCodeAt(0) && unit <= last.charCodeAt(0);

/** An estimate of the share of a typical text that one code unit takes, in a text of its own script. */
export const frequencyOf = (unit: number): number => {
  const place = COMMON.indexOf(String.fromCharCode(unit));
  if (place >= 0) return 0.4 / (place + 3) - 0.005;
  // Lower-case Greek and Cyrillic letters are common; any one ideograph is not.
  if (isBetween(unit, "\u03b1", "\u03c9") || isBetween(unit, "\u0430", "\u044f")) return 0.025;
  return isBetween(unit, "A", "Z") ? 0.003 : 0.002;
};
