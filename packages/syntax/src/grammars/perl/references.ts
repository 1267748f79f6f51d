// Backreferences, and the calls of groups.
import { isDigit } from "../../escape.ts";
import { at, DIGITS, eat, fail, oneOf, rewind, run, text } from "../scanner.ts";
import { type Modifiers, readUpTo, refuse } from "./reading.ts";

/** What the groups before a place in the text make of a number there. */
export interface Numbering {
  /** How many groups have opened. */
  opened: number;
  /** Numbers are in doubt from here on, since an interpolated pattern may have groups. */
  afterHole: boolean;
}

/** A capturing group. Its numbering is that of the start of its body, so `opened` is its own number. */
export interface Group extends Numbering {
  /** The offset of its body, and the modifiers that hold there. */
  start: number;
  modifiers: Modifiers;
  /** An earlier group of the same name can be set along with it, which JavaScript forbids. */
  sharesName?: boolean;
  /** The offset of its end, once that has been read. */
  end?: number;
  mayBeEmpty?: boolean;
  /** Every way to the place that is being read has set it. */
  isSet?: boolean;
  /** It stands in an earlier branch than the place that is being read. */
  isExcluded?: boolean;
}

/** A group's number or name. */
export type Target = number | string;

/** Resolves a number that may have a sign. Anything else is a name. */
const targetOf = (written: string, { opened, afterHole }: Numbering, from: number): Target => {
  const isRelative = oneOf(written[0], "+-");
  const digits = written.slice(+isRelative);
  if (![...digits].every(isDigit)) return written;
  if (isRelative && afterHole)
    refuse("A relative backreference or call after an interpolation", "backref", from);
  const number = +written + (isRelative ? opened + +(written[0] === "-") : 0);
  return digits >= "1" && number > 0 ? number : fail("No such group", "backref", from);
};

/** Passes a name or a number in angle brackets or quotes. */
const readDelimited = (from: number): string =>
  readUpTo(eat("<") ? ">" : eat("'") ? "'" : fail("Missing group name", "backref", from), "backref", from);

/** Unlike a backreference, a call may name group 0. */
const calleeOf = (written: string, numbering: Numbering, from: number): Target =>
  written === "0" ? 0 : targetOf(written, numbering, from);

/** Passes what follows the `\g` of the call at `from`. */
export const readEscapedCall = (from: number, numbering: Numbering): Target =>
  calleeOf(readDelimited(from), numbering, from);

/** Passes what follows the parenthesis at `from` if it is a call. */
export const readCall = (from: number, numbering: Numbering): Target | undefined => {
  if (eat("?R")) return 0;
  if (eat("?&") || eat("?P>")) return readUpTo(")", "group", from);
  const isNumber = isDigit(text[at + (oneOf(text[at + 1], "+-") ? 2 : 1)]);
  if (isNumber && eat("?")) return calleeOf(readUpTo(")", "group", from), numbering, from);
};

/** Passes what follows the backslash at `from` if it is a backreference. */
export const readReference = (from: number, numbering: Numbering): Target | undefined => {
  if (eat("k")) return eat("{") ? readUpTo("}", "backref", from) : readDelimited(from);
  if (eat("g")) {
    const written = eat("{") ? readUpTo("}", "backref", from) : run("-", 1) + run(DIGITS);
    return targetOf(written, numbering, from);
  }
  const digits = run(DIGITS);
  // With more digits than there are groups so far, it is an octal escape.
  if (digits >= "1" && (digits.length < 2 || digits >= "8" || +digits <= numbering.opened)) return +digits;
  rewind(from + 1);
};

/** Where a backreference's group is not set, it fails in Perl and matches nothing in JavaScript. */
const failingIfUnset = (reference: string, groups: Group[], from: number): string => {
  if (!groups.length) fail("No such group yet: a forward reference is not supported", "backref", from);
  if (groups.some((group) => group.isSet)) return reference;
  if (groups.some((group) => group.mayBeEmpty))
    refuse("A backreference to a group that may be either unset or empty", "backref", from);
  return `(*NOTEMPTY:${reference})`;
};

/** Source for a backreference to the first of several groups that is set. */
const firstSetOf = (groups: Group[], from: number): string => {
  let source = "";
  let closing = "";
  for (const group of groups) {
    if (group.afterHole) refuse("A backreference to a shared name after an interpolation", "backref", from);
    const reference = `(?:\\${group.opened})`;
    const ifSet = failingIfUnset(reference, [group], from);
    if (group.isSet || group === groups[groups.length - 1]) return source + ifSet + closing;
    // In the second branch the reference can only match nothing, which shows that its group is not set.
    source += `(?>${ifSet}|${reference}`;
    closing += ")";
  }
  return failingIfUnset("", groups, from);
};

/** Source for a backreference. `candidates` are the groups of that number or name that have opened. */
export const referenceSource = (
  target: Target,
  candidates: Group[],
  isShared: boolean,
  afterHole: boolean,
  from: number,
): string => {
  const byName = typeof target === "string";
  const reference = byName ? `\\k<${target}>` : `(?:\\${target})`;
  const closed = candidates.filter((group) => group.end);
  if (byName && isShared) return firstSetOf(closed, from);
  const mayBeOfPiece = candidates.length ? !byName && candidates[0].afterHole : afterHole;
  return mayBeOfPiece ? reference : failingIfUnset(reference, closed, from);
};
