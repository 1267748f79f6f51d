/** Roughly how often characters occur in prose, code and logs, the commonest first. */
const COMMON = " etaoinsrlhdcu\nm.p,fgy0w1b-\"2v)(;k=/:'_";

/** An estimate of the share of a typical text that one code unit takes, in a text of its own script. */
export const frequencyOf = (unit: number): number => {
  const place = COMMON.indexOf(String.fromCharCode(unit));
  if (place >= 0) return 0.4 / (place + 3) - 0.005;
  // Lower-case letters of the small alphabets are common; any one ideograph is not.
  return unit >= 0x3b1 && unit < 0x450 && (unit < 0x3ca || unit >= 0x430)
    ? 0.025
    : unit > 64 && unit < 91
      ? 0.003
      : 0.002;
};
