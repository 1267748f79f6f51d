import type { CharSet } from "../char-set.ts";
import { codeOf } from "./scanner.ts";

/** Each class of the C locale, as the first and last characters of its ranges. */
const CLASSES: Record<string, string> = {
  alnum: "09AZaz",
  alpha: "AZaz",
  ascii: "\0\x7f",
  blank: "\t\t  ",
  cntrl: "\0\x1f\x7f\x7f",
  d: "09",
  digit: "09",
  graph: "!~",
  lower: "az",
  print: " ~",
  punct: "!/:@[`{~",
  s: "\t\r  ",
  space: "\t\r  ",
  upper: "AZ",
  w: "09AZ__az",
  word: "09AZ__az",
  xdigit: "09AFaf",
};

/** POSIX's names for the ASCII characters, in order. Letters have none, and a slash separates synonyms. */
const CHARACTERS =
  "NUL SOH STX ETX EOT ENQ ACK alert backspace tab newline vertical-tab form-feed carriage-return SO SI " +
  "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1 space exclamation-mark quotation-mark " +
  "number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk " +
  "plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three four five six " +
  "seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark " +
  "commercial-at                           left-square-bracket backslash/reverse-solidus " +
  "right-square-bracket circumflex/circumflex-accent underscore/low-line grave-accent" +
  "                           left-curly-bracket/left-brace vertical-line right-curly-bracket/right-brace " +
  "tilde DEL";

export const namedClass = (name: string, ignoreCase: boolean): CharSet | false => {
  const ranges = CLASSES[ignoreCase && (name === "lower" || name === "upper") ? "alpha" : name];
  // What an object inherits is no string.
  return typeof ranges === "string" && [...ranges].map((char, index) => codeOf(char) + (index & 1));
};

/** The character of that name, or -1. */
export const namedCharacter = (name: string): number =>
  CHARACTERS.split(" ").findIndex((names) => name && names.split("/").includes(name));
