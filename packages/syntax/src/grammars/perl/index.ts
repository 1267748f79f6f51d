// Perl's grammar. Every construct is read as Perl reads it and written anew, so that none can reach the
// JavaScript parser and mean something else there. docs/grammars.md lists the differences that remain.
import { checkDepth, checkLimit, MAX_LENGTH } from "../../errors.ts";
import { modeOf, modifierOpener, UNICODE } from "../../flags.ts";
import { cached } from "../../properties.ts";
import { setSource } from "../bracket.ts";
import { WORD_END, WORD_START } from "../posix.ts";
import {
  at,
  begin,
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
import { readGroupName, readModifiers, readOpener, refuseUnsupported } from "./groups.ts";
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
import {
  type Group,
  type Numbering,
  readCall,
  readEscapedCall,
  readReference,
  referenceSource,
  type Target,
} from "./references.ts";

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
const modifierGroup = (outer: Modifiers, inner: Modifiers): string =>
  modifierOpener(modeOf(outer) & ~UNICODE, modeOf(inner) & ~UNICODE);

const quantifier = (min: number, max: number): string => {
  if (max === Infinity) return min > 1 ? `{${min},}` : "*+"[min];
  return min === max ? `{${min}}` : !min && max === 1 ? "?" : `{${min},${max}}`;
};

/** The groups of each number and of each name, in order. */
type GroupTable = Map<Target, Group[]>;

/**
 * Translates the text once. A call or a backreference may depend on a later group, which only `known` can tell of.
 * Returns the groups if the translation is not final without them.
 */
const translatePass = (known?: GroupTable): GroupTable | undefined => {
  const groups: Group[] = [];
  const table: GroupTable = new Map();
  /** The groups whose calls are being written out. */
  const calling: Group[] = [];
  let modifiers: Modifiers = options.flags + (options.verbose ? "x" : "");
  let numbering: Numbering = { opened: 0, afterHole: false };
  /** Whether we are inside `(?(DEFINE)…)`, where nothing runs. */
  let defining = false;
  let needsKnown = false;
  let length = text.length;
  let depth = 0;

  /** Notes that the groups from index `first` on may have been passed by. */
  const mayBeUnset = (first: number): void => {
    for (const group of groups.slice(first)) group.isSet = false;
  };

  /** Stands in for a call or a backreference that does not run, or whose group is not known yet. */
  const placeholder = (target: Target, from: number): Shape => {
    needsKnown = true;
    if (known && !known.has(target)) fail("No such group", "backref", from);
    return character("[]", from);
  };

  const reference = (target: Target, from: number): Shape => {
    if (defining) return placeholder(target, from);
    const all = known?.get(target) ?? [];
    // A call has groups of its own, which the match does not show. JavaScript has no such groups.
    if (
      all.some(({ start }) =>
        calling.some((called) => start >= called.start && start < (called.end as number)),
      )
    )
      refuse("A backreference to a group inside the same call", "backref", from);
    const candidates = table.get(target) ?? [];
    const isShared = all.some((group) => group.sharesName);
    write(referenceSource(target, candidates, isShared, numbering.afterHole, from), from);
    return { ...CHARACTER, mayBeEmpty: candidates.some((group) => group.mayBeEmpty) };
  };

  /** Writes a call out: it reads the body of the group again, under that group's modifiers and without captures. */
  const call = (target: Target, from: number): Shape => {
    const group = known?.get(target)?.[0];
    // Group 0 is the whole pattern.
    if (target === 0 || calling.includes(group as Group)) refuse("Recursion", "group", from);
    if (!group || defining) return placeholder(target, from);
    if (group.afterHole && typeof target === "number")
      refuse("A call by number after an interpolation", "backref", from);
    length += (group.end as number) - group.start;
    checkLimit(length, MAX_LENGTH, "characters once calls are written out");
    const resume = at;
    const outer = numbering;
    calling.push(group);
    numbering = { ...group };
    rewind(group.start);
    const shape = readBody(modifierGroup(modifiers, group.modifiers), from, group.modifiers);
    rewind(resume);
    numbering = outer;
    calling.pop();
    return shape;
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
    if (oneOf(text[at + 1], "<'") && eat("g")) return call(readEscapedCall(from, numbering), from);
    const target = readReference(from, numbering);
    return target === undefined ? character(readEscape(from, modifiers), from) : reference(target, from);
  };

  /** Writes `opener`, and the rest of the group at `from` under the modifiers `inner`. */
  const readBody = (opener: string, from: number, inner = modifiers, read = readBranches): Shape => {
    const outer = modifiers;
    checkDepth(++depth);
    write(opener, from);
    modifiers = inner;
    const shape = read();
    if (!eat(")")) fail("Unterminated group", "paren", from);
    write(")", at - 1);
    modifiers = outer;
    depth--;
    return shape;
  };

  const readDefinitions = (): Shape => {
    const wasDefining = defining;
    const first = groups.length;
    defining = true;
    readSequence(modifiers);
    if (text[at] === "|") fail("(?(DEFINE)…) cannot have branches", "group", at);
    defining = wasDefining;
    mayBeUnset(first);
    return EMPTY;
  };

  const readCapture = (name: string | undefined, from: number): Shape => {
    numbering.opened++;
    if (calling.length) return readBody("(?:", from);
    const group: Group = { ...numbering, start: at, modifiers };
    groups.push(group);
    table.set(group.opened, [group]);
    if (name) {
      const namesakes = cached(table, name, () => []);
      group.sharesName = namesakes.length > 0 && !namesakes[namesakes.length - 1].isExcluded;
      needsKnown ||= group.sharesName;
      namesakes.push(group);
    }
    const shape = readBody(name === undefined ? "(" : `(?${group.sharesName ? "P" : ""}<${name}>`, from);
    Object.assign(group, { end: at, isSet: true, mayBeEmpty: shape.mayBeEmpty });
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
    const called = readCall(from, numbering);
    if (called !== undefined) return call(called, from);
    if (eat("?(DEFINE)")) {
      // The groups stay, since they have numbers.
      readBody("(?:", from, modifiers, readDefinitions);
      write("{0}", from);
      return;
    }
    refuseUnsupported(from);

    const name = readGroupName(from);
    if (name === undefined && eat("?")) {
      const inner = readModifiers(modifiers, from);
      if (eat(":")) return readBody(modifierGroup(modifiers, inner), from, inner);
      eat(")");
      modifiers = inner;
      return;
    }
    return name === undefined && oneOf("n", modifiers) ? readBody("(?:", from) : readCapture(name, from);
  };

  /** Returns nothing for what takes no quantifier: an anchor, or bare modifiers. */
  const readAtom = (): Shape | undefined => {
    const from = at;
    // Perl reads a count as plain text here, but it is more likely a slip.
    if (readCounts()) fail("Nothing to repeat", "badrepeat", from);
    const char = nextCodePoint();
    if (char === HOLE) {
      numbering.afterHole = true;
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
    const firstOfAll = groups.length;
    let first = firstOfAll;
    const shape = readSequence(outer);
    while (eat("|")) {
      write("|", at - 1);
      for (const group of groups.slice(first)) Object.assign(group, { isSet: false, isExcluded: true });
      first = groups.length;
      const branch = readSequence(outer);
      mayBeUnset(first);
      shape.prefersEmpty ||= branch.prefersEmpty || (shape.mayBeEmpty && branch.mayConsume);
      shape.mayBeEmpty ||= branch.mayBeEmpty;
      shape.mayConsume ||= branch.mayConsume;
    }
    for (const group of groups.slice(firstOfAll)) group.isExcluded = false;
    return shape;
  };

  resetQuoting();
  readBranches();
  if (at < text.length) fail("Unmatched )", "paren", at);
  return needsKnown ? table : undefined;
};

export const perl = (): void => {
  const known = translatePass();
  if (!known) return;
  begin(text, options);
  translatePass(known);
};
