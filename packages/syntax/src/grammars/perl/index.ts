// Perl's grammar. Every construct is read as Perl reads it and written anew, so that none can reach the
// JavaScript parser and mean something else there. docs/grammars.md lists the differences that remain.
import { checkLimit, MAX_DEPTH } from "../../errors.ts";
import { cached } from "../../properties.ts";
import { setSource } from "../bracket.ts";
import { WORD_END, WORD_START } from "../posix.ts";
import {
  at,
  codeOf,
  eat,
  fail,
  HOLE,
  oneOf,
  options,
  out,
  rewind,
  text,
  unicode,
  write,
} from "../scanner.ts";
import { type Member, readClass, readEscape, VERTICAL_SPACE, writeClass } from "./characters.ts";
import {
  type Group,
  readGroupName,
  readModifiers,
  readOpener,
  readReference,
  refuseUnsupported,
  writeReference,
} from "./groups.ts";
import {
  eatSyntax,
  type Modifiers,
  nextCodePoint,
  quoting,
  readCounts,
  readUpTo,
  refuse,
  resetQuoting,
  skipIgnored,
  spell,
} from "./reading.ts";

/**
 * How a part of the pattern stands to the empty string. An iteration that matches nothing ends a loop in Perl,
 * and is undone in JavaScript.
 */
interface Shape {
  mayBeEmpty: boolean;
  mayConsume: boolean;
  /** It may try to match nothing before it tries to match something. */
  prefersEmpty: boolean;
}

const CHARACTER: Shape = { mayBeEmpty: false, mayConsume: true, prefersEmpty: false };
const EMPTY: Shape = { mayBeEmpty: true, mayConsume: false, prefersEmpty: false };

const START = "(?<![\\s\\S])";

const ASSERTIONS: Record<string, string> = {
  "<": WORD_START,
  ">": WORD_END,
  m: WORD_START,
  M: WORD_END,
  b: "\\b",
  B: "\\B",
  A: START,
  z: "(?![\\s\\S])",
  Z: "(?=\\n?(?![\\s\\S]))",
};

/** Only `\n` ends a line, and none starts after the last one. The options look for the `^` and the `$`. */
const LINE_ANCHORS: Record<string, string> = { "^": `(?:${START}|(?<=\\n)(?=[\\s\\S]))^`, $: "(?![^\\n])$" };

/** What opens a JavaScript group that changes the modifiers from `outer` to `inner`. */
const modifierGroup = (outer: Modifiers, inner: Modifiers): string => {
  const only = (these: Modifiers, others: Modifiers): string =>
    [..."ims"].filter((letter) => oneOf(letter, these) && !oneOf(letter, others)).join("");
  const off = only(outer, inner);
  return `(?${only(inner, outer)}${off && `-${off}`}:`;
};

const quantifier = (min: number, max: number): string => {
  if (max === Infinity) return min > 1 ? `{${min},}` : "*+"[min];
  return min === max ? `{${min}}` : !min && max === 1 ? "?" : `{${min},${max}}`;
};

export const perl = (): void => {
  const groups: Group[] = [];
  const groupsNamed = new Map<string, Group[]>();
  let modifiers: Modifiers = options.flags + (options.verbose ? "x" : "");
  let afterHole = false;
  let depth = 0;

  /** Notes that the groups from index `first` on may have been passed by. */
  const mayBeUnset = (first: number): void => {
    for (const group of groups.slice(first)) group.isSet = false;
  };

  const reference = (target: number | string, from: number): Shape => {
    if ((target as number) < 1) fail("No such group", "backref", from);
    const candidates =
      typeof target === "string" ? (groupsNamed.get(target) ?? []) : groups.slice(target - 1, target);
    return { ...CHARACTER, mayBeEmpty: writeReference(target, candidates, afterHole, from) };
  };

  const character = (member: Member, from: number): Shape => {
    if (typeof member === "string") write(member, from);
    else if (typeof member !== "number") writeClass([[member, from]], false, modifiers, from);
    else write(member > 0xffff && !unicode ? `(?:${spell(member)})` : spell(member), from);
    return CHARACTER;
  };

  const readBackslash = (from: number): Shape | undefined => {
    const letter = text[at];
    if (oneOf(letter, "<>mMbBAzZ") && eat(letter)) {
      if (oneOf(letter, "bB") && eat("{")) refuse(`\\${letter}{…}`, "escape", from);
      write(ASSERTIONS[letter], from);
      return;
    }
    if (eat("R")) return character(`(?:\\r\\n|(?!\\r\\n)[${setSource(VERTICAL_SPACE)}])`, from);
    if (eat("N")) {
      const isName = text[at] === "{" && !readCounts();
      rewind(from + (isName ? 1 : 2));
      if (!isName) return character("[^\\n]", from);
    }
    const target = readReference(from, groups, afterHole);
    return target === undefined ? character(readEscape(from, modifiers), from) : reference(target, from);
  };

  /** Writes `opener`, and the rest of the group at `from` under the modifiers `inner`. */
  const readBody = (opener: string, from: number, inner = modifiers): Shape => {
    const outer = modifiers;
    checkLimit(++depth, MAX_DEPTH, "levels of nesting", "stack");
    write(opener, from);
    modifiers = inner;
    const shape = readBranches();
    if (!eat(")")) fail("Unterminated group", "paren", from);
    write(")", at - 1);
    modifiers = outer;
    depth--;
    return shape;
  };

  const readGroup = (from: number): Shape | undefined => {
    const first = groups.length;
    const opener = readOpener();
    if (opener) {
      const shape = readBody(`(${opener}`, from);
      if (opener.endsWith("!")) mayBeUnset(first);
      return opener === "?>" ? { ...shape, prefersEmpty: false } : EMPTY;
    }
    if (eat("*F)") || eat("*FAIL)")) return character("[]", from);
    if (eat("?P=")) return reference(readUpTo(")", "backref", from), from);
    refuseUnsupported(from);

    const name = readGroupName(from);
    if (name === undefined && eat("?")) {
      const inner = readModifiers(modifiers, from);
      if (eat(":")) return readBody(modifierGroup(modifiers, inner), from, inner);
      eat(")");
      modifiers = inner;
      return;
    }
    if (name === undefined && oneOf("n", modifiers)) return readBody("(?:", from);

    const group: Group = { closed: false, isSet: false, mayBeEmpty: false, afterHole };
    groups.push(group);
    if (name) cached(groupsNamed, name, () => []).push(group);
    const shape = readBody(name === undefined ? "(" : `(?<${name}>`, from);
    Object.assign(group, { closed: true, isSet: true, mayBeEmpty: shape.mayBeEmpty });
    return shape;
  };

  /** Returns nothing for what takes no quantifier: an anchor, or bare modifiers. */
  const readAtom = (): Shape | undefined => {
    const from = at;
    // Perl reads a count as plain text here, but it is more likely a slip.
    if (readCounts()) fail("Nothing to repeat", "badrepeat", from);
    const char = nextCodePoint();
    if (char === HOLE) {
      afterHole = true;
      return character(char, from);
    }
    if (quoting || !oneOf(char, "\\([.^$")) return character(codeOf(char), from);
    if (char === "\\") return readBackslash(from);
    if (char === "(") return readGroup(from);
    if (char === ".") return character(oneOf("s", modifiers) ? char : "[^\\n]", from);
    if (char === "[") {
      readClass(from, modifiers);
      return CHARACTER;
    }
    write(oneOf("m", modifiers) ? LINE_ANCHORS[char] : char, from);
  };

  const readTerm = (): Shape => {
    const first = groups.length;
    const place = out.length;
    const atom = readAtom();
    if (!atom) return EMPTY;
    skipIgnored(modifiers);
    const from = at;
    const counts = readCounts();
    if (!counts) return atom;
    const [min, max] = counts;
    skipIgnored(modifiers);
    const lazy = eatSyntax("?");
    const possessive = !lazy && eatSyntax("+");

    if (!min) mayBeUnset(first);
    if (!min && max === 1 && atom.mayBeEmpty && (atom.prefersEmpty || groups.length > first)) {
      // Unlike an iteration, a branch may match nothing.
      out[place][0] = (lazy ? "(?:|" : possessive ? "(?>" : "(?:") + out[place][0];
      write(lazy ? ")" : "|)", from);
    } else {
      if (atom.prefersEmpty && max > min && !lazy) {
        refuse("A greedy repeat of a group that prefers to match nothing", "badrepeat", from);
      }
      write(quantifier(min, max) + (lazy ? "?" : possessive ? "+" : ""), from);
    }
    const mayBeEmpty = atom.mayBeEmpty || !min;
    const mayConsume = atom.mayConsume && max > 0;
    const prefersEmpty =
      mayBeEmpty && mayConsume && !possessive && (atom.prefersEmpty || (lazy && max > min));
    return { mayBeEmpty, mayConsume, prefersEmpty };
  };

  /** Reads up to a `|` or a `)`. Bare modifiers become groups, as they differ from the `outer` ones. */
  const readSequence = (outer: Modifiers): Shape => {
    const shape = { ...EMPTY };
    let opened = "(?:";
    while (skipIgnored(modifiers) && (quoting || !oneOf(text[at], "|)"))) {
      const wanted = modifiers === outer ? "(?:" : modifierGroup(outer, modifiers);
      if (wanted !== opened) {
        if (opened !== "(?:") write(")", at);
        if (wanted !== "(?:") write(wanted, at);
        opened = wanted;
      }
      const term = readTerm();
      shape.mayBeEmpty &&= term.mayBeEmpty;
      shape.mayConsume ||= term.mayConsume;
      shape.prefersEmpty = shape.mayBeEmpty && (shape.prefersEmpty || term.prefersEmpty);
    }
    if (opened !== "(?:") write(")", at - 1);
    return shape;
  };

  const readBranches = (): Shape => {
    const outer = modifiers;
    let first = groups.length;
    const shape = readSequence(outer);
    while (eat("|")) {
      write("|", at - 1);
      mayBeUnset(first);
      first = groups.length;
      const branch = readSequence(outer);
      mayBeUnset(first);
      shape.prefersEmpty ||= branch.prefersEmpty || (shape.mayBeEmpty && branch.mayConsume);
      shape.mayBeEmpty ||= branch.mayBeEmpty;
      shape.mayConsume ||= branch.mayConsume;
    }
    return shape;
  };

  resetQuoting();
  readBranches();
  if (at < text.length) fail("Unmatched )", "paren", at);
};
