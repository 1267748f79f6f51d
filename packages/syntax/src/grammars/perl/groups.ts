// What may follow an opening parenthesis.
import { at, eat, fail, oneOf, run, text } from "../scanner.ts";
import { type Modifiers, readUpTo, refuse } from "./reading.ts";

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
];

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/** Passes what opens a lookaround or an atomic group, and returns JavaScript's spelling of it. */
export const readOpener = (): string | undefined => OPENERS.find((forms) => forms.some(eat))?.[0];

/** Fails if the parenthesis at `from` opens something that has no translation. */
export const refuseUnsupported = (from: number): void => {
  for (const [what, ...forms] of REFUSED) if (forms.some(eat)) refuse(what, "group", from);
  if (eat("?(")) fail("Conditionals are not supported", "group", from);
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
  // Perl's `p` and PCRE's `J` only allow what is always allowed here.
  for (const letter of on + off)
    if (!oneOf(letter, "imsxnpJ")) refuse(`The modifier (?${letter})`, "group", from);
  const kept = [...(reset ? "" : modifiers)].filter((letter) => letter !== "X" || !oneOf("x", on));
  const doubled = on.indexOf("x") < on.lastIndexOf("x") ? "X" : "";
  return [...new Set([...kept, ...on, ...doubled])]
    .filter((letter) => !oneOf(letter.toLowerCase(), off))
    .join("");
};
