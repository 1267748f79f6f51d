// The words in which the command, the ESLint rule, the build's report and the playground give a verdict.

import type { Analysis } from "./analyze.ts";
import type { Example } from "./example.ts";

/** Controls, the marks that reorder text, line ends, lone surrogates, and spaces that look like a plain one. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu;

const escapeUnits = (char: string): string =>
  char
    .split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .join("");

/** The text with an escape for each character that a terminal would obey or hide. */
export const printable = (text: string): string => text.replace(INVISIBLE, escapeUnits);

/** The slow text, as an expression that can be pasted into a program. */
export const exampleSource = ({ prefix, pump, suffix }: Example, repeats: number | string = "n"): string => {
  const quote = (text: string): string => printable(JSON.stringify(text));
  return [prefix && quote(prefix), `${quote(pump)}.repeat(${repeats})`, suffix && quote(suffix)]
    .filter(Boolean)
    .join(" + ");
};

const POWERS: Record<number, string> = { 2: "quadratic", 3: "cubic" };

/** The growth in plain words, as a phrase that starts with its name. */
export const describeGrowth = ({ growth, degree = 2, inLoop }: Analysis): string => {
  if (growth === "linear") return "linear: twice the text takes at most twice as long";
  if (growth === "unknown") return "unknown: it was not proved linear, and no slow text was found";
  const where = inLoop ? " when all matches are sought" : "";
  if (growth === "exponential") return `exponential${where}: a few more characters double the time`;
  const name = POWERS[degree] ?? `polynomial of degree ${degree}`;
  return `${name}${where}: twice the text takes ${2 ** degree} times as long`;
};
