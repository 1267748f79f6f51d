/** A RegExp of the host, if the host can read the pattern. */
export const hostRegExp = (source: string, flags: string): RegExp | undefined => {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
};
