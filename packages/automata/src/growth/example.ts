/** A family of texts. The slow text is `prefix + pump.repeat(n) + suffix`. */
export interface Example {
  prefix: string;
  pump: string;
  suffix: string;
}

export const slowText = ({ prefix, pump, suffix }: Example, repeats: number): string =>
  prefix + pump.repeat(repeats) + suffix;
