// Characters, their escapes, and classes.
import { type CharSet, CODE_POINT_END, subtract, UNIT_END } from "../../char-set.ts";
import { SPACE } from "../../parse-class.ts";
import { named, range, setSource } from "../bracket.ts";
import {
  allBut,
  at,
  byNumber,
  codeOf,
  control,
  eat,
  escaped,
  fail,
  HEX_DIGITS,
  HOLE,
  hasFlag,
  next,
  OCTAL_DIGITS,
  oneOf,
  options,
  rewind,
  run,
  text,
  unicode,
  write,
} from "../scanner.ts";
import { readProperty } from "./properties.ts";
import {
  BLANKS,
  eatSyntax,
  type Modifiers,
  nextCodePoint,
  quoting,
  readUpTo,
  refuse,
  skipQuoteMarks,
  spell,
} from "./reading.ts";

export const VERTICAL_SPACE: CharSet = [10, 14, 0x85, 0x86, 0x2028, 0x202a];

/** What can stand in a class: a character, a set, a Unicode property, or source to be copied. */
export type Member = number | CharSet | { property: string } | string;

/** Reads the digits and the closing brace of the escape at `from`. */
const readBraced = (from: number, radix: 8 | 16): number => {
  const digits = readUpTo("}", "escape", from).split("_");
  const valid = digits.every((part) => part && [...part].every((digit) => parseInt(digit, radix) >= 0));
  const code = parseInt(digits.join(""), radix);
  return valid && code < CODE_POINT_END ? code : fail("Invalid character code", "escape", from);
};

/** JavaScript's and C++'s `\u`. In Perl it would change the case of what follows. */
const readUnicodeEscape = (from: number): number => {
  if (unicode && eat("{")) return readBraced(from, 16);
  const digits = run(HEX_DIGITS, 4);
  if (digits.length < 4) refuse("\\u without four digits", "escape", from);
  const lead = parseInt(digits, 16);
  const end = at;
  const trail = unicode && eat("\\u") ? parseInt(run(HEX_DIGITS, 4), 16) : 0;
  const pair = codeOf(String.fromCharCode(lead, trail));
  if (pair < UNIT_END) rewind(end);
  return pair;
};

/** Reads the rest of the escape at `from`, as it is read inside a class. */
export const readEscape = (from: number, modifiers: Modifiers): Member => {
  const octal = run(OCTAL_DIGITS, 3);
  if (octal) return parseInt(octal, 8);
  const char = escaped(from);
  if (oneOf(char, "dDsSwW")) return `\\${char}`;
  if (oneOf(char, "pP")) return { property: readProperty(from, char === "P", oneOf("i", modifiers)) };
  if (oneOf(char, "hHvV")) {
    // JavaScript counts the byte order mark as white space, and Perl does not.
    const set = oneOf(char, "hH") ? subtract(SPACE, [...VERTICAL_SPACE, 0xfeff, 0xff00]) : VERTICAL_SPACE;
    return oneOf(char, "hv") ? set : allBut(set);
  }
  if (char === "x") return eat("{") ? readBraced(from, 16) : parseInt(`0${run(HEX_DIGITS, 2)}`, 16);
  if (char === "o") return eat("{") ? readBraced(from, 8) : fail("Missing {", "escape", from);
  if (char === "u") return readUnicodeEscape(from);
  if (char === "N" && eat("{")) {
    run(BLANKS);
    return eat("U+") ? readBraced(from, 16) : refuse("\\N{name}", "escape", from);
  }
  if (char === "c") {
    const letter = next();
    const valid = letter.length === 1 && letter >= " " && letter <= "~" && letter !== "{";
    return valid ? codeOf(letter.toUpperCase()) ^ 64 : fail("Invalid control character", "escape", from);
  }
  // These mean something to Perl or to wxRegEx, and must not pass for letters.
  if (oneOf(char, "CFGKLNUXYly")) refuse(`\\${char}`, "escape", from);
  if (char === "e") return 27;
  if (control(char)) return control(char);
  rewind(from + 1);
  return codeOf(nextCodePoint());
};

/** A member with its offset. */
type Placed = [member: Member, from: number];

const isProperty = (member: Member): member is { property: string } =>
  typeof member === "object" && "property" in member;

/** Writes a class. One that has a property or an astral character reads code points, whatever the flags. */
export const writeClass = (members: Placed[], negate: boolean, modifiers: Modifiers, from: number): void => {
  const widen =
    !unicode &&
    members.some(([member]) => isProperty(member) || (typeof member === "number" && member >= UNIT_END));
  // Perl does not fold the case of a property, so those stand apart. Under flag v they may be operands.
  const apart = oneOf("i", modifiers) && !(hasFlag("v") && members.length > 1);
  let properties = "";
  const rest = members.filter(([member]) => {
    if (!apart || !isProperty(member)) return true;
    properties += member.property;
    return false;
  });
  const open = negate ? "[^" : "[";
  if (properties && !rest.length) {
    write(`(?${widen ? "u" : ""}-i:${open}${properties}])`, from);
    return;
  }
  if (widen || properties) write(widen ? "(?u:" : "(?:", from);
  if (properties) write(negate ? `(?!(?-i:[${properties}]))` : `(?-i:[${properties}])|`, from);
  write(open, from);
  for (const [member, start] of rest) {
    if (typeof member === "string") write(member, start);
    else if (typeof member === "number") {
      // Under flag v, doubled punctuation is reserved.
      const reserved = hasFlag("v") && oneOf(String.fromCodePoint(member), "!#%&,:;<=>@`~");
      write(reserved ? byNumber(member) : spell(member, true), start);
    } else {
      const source = isProperty(member)
        ? member.property
        : setSource(member.map((edge) => (widen && edge === UNIT_END ? CODE_POINT_END : edge)));
      write(hasFlag("v") ? `[${source}]` : source, start);
    }
  }
  write(widen || properties ? "])" : "]", from);
};

/** Translates the class whose `[` at `from` has been passed. Under flag `v`, classes are JavaScript's. */
export const readClass = (from: number, modifiers: Modifiers): void => {
  const nests = hasFlag("v");
  const skip = () => skipQuoteMarks(oneOf("X", modifiers) ? BLANKS : "");
  const members: Placed[] = [];
  let depth = 1;

  const readMember = (): Placed => {
    const start = at;
    if (at >= text.length) fail("Unterminated class", "brack", from);
    let member: Member | undefined = quoting ? undefined : named(oneOf("i", modifiers));
    if (nests && eatSyntax("\\q{")) member = "\\q{";
    if (member === undefined) {
      const char = nextCodePoint();
      if (char === HOLE) member = char;
      else if (quoting) member = codeOf(char);
      else if (char === "\\") member = readEscape(start, modifiers);
      else if (nests && oneOf(char, "[]^&-|{}")) {
        depth += +(char === "[") - +(char === "]");
        member = char === "-" && eat("-") ? "--" : char;
      } else member = codeOf(char);
    }
    skip();
    return [member, start];
  };

  skip();
  const negate = eatSyntax("^");
  skip();
  // A `]` that comes first is a member. With no other to close the class, it is JavaScript's `[]` or `[^]`.
  let bracketIsMember = !nests && text.includes("]", at + 1);
  while ((bracketIsMember && text[at] === "]") || depth > 1 || !eatSyntax("]")) {
    bracketIsMember = false;
    const first = readMember();
    const [low, start] = first;
    const hyphen = at;
    members.push(first);
    if ((nests && (text[at + 1] === "-" || (typeof low === "string" && low.length === 1))) || !eatSyntax("-"))
      continue;
    skip();
    const canEndRange = (member: Member) => typeof member === "number" || member === HOLE;
    // Beside a set, or at the end, a hyphen is a plain character.
    const last = canEndRange(low) && (quoting || text[at] !== "]") && readMember();
    if (last && options.locale && typeof low === "number" && typeof last[0] === "number") {
      first[0] = range(low, last[0], start);
      continue;
    }
    members.push([last && canEndRange(last[0]) ? "-" : "\\-", hyphen]);
    if (last) members.push(last);
  }
  writeClass(members, negate, modifiers, from);
};
