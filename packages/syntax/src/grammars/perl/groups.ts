// What may follow an opening parenthesis, and references to groups.
import { isDigit } from "../../escape.ts";
import { at, DIGITS, eat, fail, oneOf, rewind, run, text, write } from "../scanner.ts";
import { type Modifiers, readUpTo, refuse } from "./reading.ts";

/** A capturing group, as it is known at the place that is being read. */
export interface Group {
  closed: boolean;
  /** Every way to this place has set it. */
  isSet: boolean;
  mayBeEmpty: boolean;
  /** Its number is in doubt, since an interpolated pattern before it may have groups. */
  afterHole: boolean;
}

/** JavaScript's openers, each with Perl's words for it. */
const OPENERS = [
  ["?=", "*pla:", "*positive_lookahead:"],
  ["?!", "*nla:", "*negative_lookahead:"],
  ["?<=", "*plb:", "*positive_lookbehind:"],
  ["?<!", "*nlb:", "*negative_lookbehind:"],
  ["?>", "*atomic:"],
];

const REFUSED = [
  ["Branch reset, (?|…),", "?|"],
  ["Embedded code", "?{", "??{", "*{"],
  ["An extended class, (?[…]),", "?["],
  ["Recursion", "?R", "?&", "?P>"],
];

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/** Passes what opens a lookaround or an atomic group, and returns JavaScript's spelling of it. */
export const readOpener = (): string | undefined => OPENERS.find((forms) => forms.some(eat))?.[0];

/** Fails if the parenthesis at `from` opens something that has no translation. */
export const refuseUnsupported = (from: number): void => {
  for (const [what, ...forms] of REFUSED) if (forms.some(eat)) refuse(what, "group", from);
  if (eat("?(")) fail("Conditionals are not supported", "group", from);
  if (text[at] === "?" && isDigit(text[at + (oneOf(text[at + 1], "+-") ? 2 : 1)]))
    refuse("Recursion", "group", from);
  if (eat("*")) refuse(`The verb (*${run(LETTERS) || run(":", 1)})`, "group", from);
};

/** Passes the name of a group, in any of its spellings, if one comes next. */
export const readGroupName = (from: number): string | undefined =>
  eat("?<") || eat("?P<")
    ? readUpTo(">", "group", from)
    : eat("?'")
      ? readUpTo("'", "group", from)
      : undefined;

/** Reads letters such as `^i` or `x-s`, and returns what they make of `modifiers`. */
export const readModifiers = (modifiers: Modifiers, from: number): Modifiers => {
  const reset = eat("^");
  const on = run(LETTERS);
  const off = !reset && eat("-") ? run(LETTERS) : "";
  if (!oneOf(text[at], ":)")) fail("Invalid group", "group", from);
  for (const letter of on + off)
    if (!oneOf(letter, "imsxnp")) refuse(`The modifier (?${letter})`, "group", from);
  const kept = [...(reset ? "" : modifiers)].filter((letter) => letter !== "X" || !oneOf("x", on));
  const doubled = on.indexOf("x") < on.lastIndexOf("x") ? "X" : "";
  return [...new Set([...kept, ...on, ...doubled])]
    .filter((letter) => !oneOf(letter.toLowerCase(), off))
    .join("");
};

/** Passes what follows the backslash at `from` if it is a backreference, and returns the number or the name. */
export const readReference = (
  from: number,
  groups: Group[],
  afterHole: boolean,
): number | string | undefined => {
  if (eat("k")) {
    const close = eat("<")
      ? ">"
      : eat("{")
        ? "}"
        : eat("'")
          ? "'"
          : fail("Missing group name", "backref", from);
    return readUpTo(close, "backref", from);
  }
  if (eat("g")) {
    if (oneOf(text[at], "<'")) refuse("Recursion", "escape", from);
    const target = eat("{") ? readUpTo("}", "backref", from) : run("-", 1) + run(DIGITS);
    const relative = target[0] === "-";
    const digits = target.slice(+relative);
    if (!digits || digits[0] === "0") fail("No such group", "backref", from);
    if (![...digits].every(isDigit)) return target;
    if (relative && afterHole) refuse("A relative backreference after an interpolation", "backref", from);
    return relative ? groups.length + 1 - +digits : +digits;
  }
  const digits = run(DIGITS);
  // With more digits than there are groups so far, it is an octal escape.
  if (digits >= "1" && (digits.length < 2 || digits >= "8" || +digits <= groups.length)) return +digits;
  rewind(from + 1);
};

/**
 * Writes a backreference, and tells whether it may match nothing. Where its group is not set it fails in Perl,
 * and matches nothing in JavaScript.
 */
export const writeReference = (
  target: number | string,
  candidates: Group[],
  afterHole: boolean,
  from: number,
): boolean => {
  const byName = typeof target === "string";
  const source = byName ? `\\k<${target}>` : `\\${target}`;
  const closed = candidates.filter((group) => group.closed);
  const mayBeEmpty = closed.some((group) => group.mayBeEmpty);
  const ofPiece = candidates.length ? !byName && candidates[0].afterHole : afterHole;
  if (ofPiece || closed.some((group) => group.isSet)) write(byName ? source : `(?:${source})`, from);
  else if (!closed.length) fail("No such group yet: a forward reference is not supported", "backref", from);
  else if (mayBeEmpty)
    refuse("A backreference to a group that may be either unset or empty", "backref", from);
  else write(`(*NOTEMPTY:${source})`, from);
  return mayBeEmpty;
};
