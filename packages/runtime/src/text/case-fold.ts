const DOTLESS_I = 0x131;

/** Two characters are the same under flag `i` if and only if their keys are equal. */
export const foldKey = (char: number, unicode: boolean): string => {
  const text = String.fromCodePoint(char);
  // Simple case folding groups the same characters as this round trip does, but for the dotless i.
  if (unicode) return char === DOTLESS_I ? text : text.toLowerCase().toUpperCase();
  const upper = text.toUpperCase();
  return upper.length > 1 || (char > 127 && upper < "\x80") ? text : upper;
};
