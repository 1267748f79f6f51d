import type { GroupNames } from "@regex-aot/runtime";
import { ANY_UNIT, type CharSet, overlaps, subtract, unionAll } from "./char-set.ts";
import { checkDepth, checkLength, checkLimit, type Fail, MAX_NODES } from "./errors.ts";
import { isDigit, SYNTAX_CHARACTERS } from "./escape.ts";
import { DOT_ALL, IGNORE_CASE, MODE_LETTERS, MULTILINE, UNICODE } from "./flags.ts";
import { type ClassValue, complement, folded, readClass, readClassEscape } from "./parse-class.ts";
import { readCharacter, readName, WORD } from "./parse-escape.ts";
import { cached } from "./properties.ts";
import {
  eat,
  MARK_ANCHOR,
  MARK_BACKREF,
  MARK_GROUP,
  type Mark,
  mark,
  peek,
  type Reader,
  readChar,
  readNumber,
} from "./reader.ts";
import { choice, look, type Node, repeat, type SetNode, sequence, setNode, type Written } from "./tree.ts";

const LINE_TERMINATORS: CharSet = [10, 11, 13, 14, 0x2028, 0x202a];
/** The characters that read differently as code units and as code points. */
const SURROGATE_OR_ASTRAL: CharSet = [0xd800, 0xe000, 0x10000, 0x110000];
const LOOKAROUNDS = ["?=", "?!", "?<=", "?<!"];
/** No host has strings this long. */
const UNREACHABLE = 2 ** 31 - 1;

/** They may open a canonical source, in this order. */
export const DIRECTIVES = ["(*PARTIAL)", "(*NOTEMPTY)", "(*LONGEST)"];

export interface Parsed {
  tree: Node;
  branches: Node[];
  written: Written;
  names: GroupNames;
  /** Which of `DIRECTIVES` are present. The tree takes no account of them. */
  directives: boolean[];
  /** Where leading flags start, after directives. */
  flagsStart: number;
  /** Where the pattern proper starts, after directives and leading flags. */
  bodyStart: number;
  /** The mode after leading flags. */
  mode: number;
  marks: Mark[];
  /** Whether `\1` or `\k` was read without knowing the groups. Then the tree is not final. */
  unresolved?: boolean;
}

const alwaysConsumes = (node: Node): boolean =>
  "items" in node
    ? node.items[node.kind === "choice" ? "every" : "some"](alwaysConsumes)
    : "body" in node
      ? node.kind !== "look" && !(node.kind === "repeat" && !node.min) && alwaysConsumes(node.body)
      : node.kind === "set";

/** One set for a choice of single characters, unless some read half a surrogate pair and some the whole. */
const mergedChoice = (branches: Node[], { merged }: Written): Node => {
  const unicode = branches.some((node) => (node as SetNode).unicode);
  const fits = (node: Node): node is SetNode =>
    node.kind === "set" && (node.unicode === unicode || !overlaps(node.set, SURROGATE_OR_ASTRAL));
  if (!branches.every(fits)) return choice(branches);
  const set = setNode(unionAll(branches.map((node) => node.set)), unicode);
  merged.set(set, branches);
  return set;
};

/**
 * One pass over JavaScript pattern text. `internal` admits the syntax that only our front ends write.
 * Without `known`, references are neither resolved nor checked.
 */
export const parsePass = (
  source: string,
  mode: number,
  internal: boolean | undefined,
  fail: Fail,
  known?: GroupNames,
): Parsed => {
  const names = [""];
  const written: Written = { merged: new Map() };
  const reader: Reader = {
    source,
    at: 0,
    mode,
    depth: 0,
    boundaries: 0,
    names,
    known,
    marks: [],
    written,
    fail,
  };
  const lastNamed = new Map<string, number>();
  const groupsNamed = new Map<string, number[]>();
  const sharedNames = new Set<string>();
  /** For each open disjunction, the groups of its finished branches: from the first number up to the second. */
  const finished: number[][] = [];
  /** One node for each character and mode, which keeps a long list of words quick and small. */
  const literals = new Map<number, Node>();
  let checks = 0;
  let size = 0;

  /** Later stages visit or copy a node once for each repeat around it, so a deep one counts for more. */
  const grow = (nodes: number) => {
    size += nodes * (1 + (reader.depth >> 2));
    checkLimit(size, MAX_NODES, "nodes once repeats are unrolled");
  };

  const charNode = (set: CharSet): Node =>
    setNode(set, (reader.mode & UNICODE) > 0 && overlaps(set, SURROGATE_OR_ASTRAL));

  const literal = (char: number): Node =>
    cached(literals, char * 32 + reader.mode, () => charNode(folded(reader, [char, char + 1])));

  /** The longest strings come first, then single characters, then the empty string. */
  const classNode = ([set, strings]: ClassValue): Node => {
    if (!strings) return charNode(set);
    const items = [...new Set(strings)]
      .filter((text) => text)
      .map((text) => text.split(","))
      .sort((left, right) => right.length - left.length)
      .map((chars) => {
        grow(chars.length);
        return sequence(chars.map((char) => literal(+char)));
      });
    if (set.length) items.push(charNode(set));
    if (strings.includes("")) items.push(sequence([]));
    return choice(items);
  };

  /** Reads letters such as `i-s` into the mode. Returns whether there were any. */
  const readModifiers = (mayRemove?: boolean): number => {
    const letters = internal ? MODE_LETTERS : "ims";
    let seen = 0;
    for (let remove = false; ; reader.at++) {
      const bit = 1 << letters.indexOf(peek(reader));
      if (mayRemove && !remove && peek(reader) === "-") remove = true;
      else if (bit < 0) return seen;
      else {
        if (seen & bit) fail("Repeated flag", "flags", reader.at);
        seen |= bit;
        written.modifiers = true;
        reader.mode = remove ? reader.mode & ~bit : reader.mode | bit;
      }
    }
  };

  /** Reads the rest of the group that opens at `start`, and goes back to `outerMode`. */
  const readBody = (start: number, outerMode = reader.mode): Node => {
    checkDepth(++reader.depth);
    const node = mergedChoice(readBranches(), written);
    if (!eat(reader, ")")) fail("Unterminated group", "paren", start);
    reader.depth--;
    reader.mode = outerMode;
    return node;
  };

  const readGroup = (start: number): Node => {
    const outerMode = reader.mode;
    const body = () => readBody(start, outerMode);
    if (eat(reader, "?>")) return { kind: "atomic", body: body() };
    if (internal && eat(reader, "*CHECK:")) return { kind: "check", index: checks++, body: body() };
    if (internal && eat(reader, "*NOTEMPTY:")) return { kind: "nonEmpty", body: body() };
    if (eat(reader, "?:")) return body();

    // `(?P<name>` opens a group that may be set along with an earlier one of its name, as in Perl.
    const sharesName = internal && eat(reader, "?P<");
    const name = sharesName || eat(reader, "?<") ? readName(reader, "group") : "";
    if (!name && eat(reader, "?")) {
      const any = readModifiers(true);
      if (any && eat(reader, ":")) return body();
      fail(
        any && peek(reader) === ")" ? "Bare flags must come first, and only add" : "Invalid group",
        "group",
        start,
      );
    }
    const index = names.push(name) - 1;
    const earlier = name && lastNamed.get(name);
    if (sharesName) sharedNames.add(name);
    else if (earlier && !finished.some(([first, end]) => earlier >= first && earlier < end)) {
      fail("Duplicate group name", "group", start);
    }
    lastNamed.set(name, index);
    mark(reader, MARK_GROUP, start);
    return { kind: "group", index, body: body() };
  };

  const readBackref = (start: number): Node | undefined => {
    const unicode = (reader.mode & UNICODE) > 0;
    let number = 0;
    let groups: number[] | undefined;
    if (known && (unicode || groupsNamed.size > 1) && eat(reader, "\\k<")) {
      const name = readName(reader, "backref");
      if (sharedNames.has(name)) fail("Several groups of this name may be set", "backref", start);
      groups = groupsNamed.get(name);
    } else if (peek(reader) === "\\" && isDigit(peek(reader, 1)) && peek(reader, 1) !== "0") {
      reader.at++;
      reader.unresolved = true;
      number = readNumber(reader);
      if (!known || number < known.length) groups = [number];
      else if (!unicode) {
        reader.at = start;
        return;
      }
    } else return;
    if (!groups) return fail("No such group", "backref", start);
    mark(reader, MARK_BACKREF, start, number);
    grow(groups.length - 1);
    return { kind: "backref", groups, ignoreCase: (reader.mode & IGNORE_CASE) > 0, unicode };
  };

  const readQuantifier = (): number[] | undefined => {
    const start = reader.at;
    const char = peek(reader);
    if (char !== "*" && char !== "+" && char !== "?" && char !== "{") return;
    reader.at++;
    if (char !== "{") return [+(char === "+"), char === "?" ? 1 : Infinity];
    const min = readNumber(reader);
    const max = eat(reader, ",") ? (peek(reader) === "}" ? Infinity : readNumber(reader)) : min;
    if (min >= 0 && eat(reader, "}")) {
      if (min > max) fail("Repeat counts out of order", "badbrace", start);
      return [min, max < UNREACHABLE ? max : Infinity];
    }
    if (reader.mode & UNICODE)
      fail("Invalid repeat", source.includes("}", start) ? "badbrace" : "brace", start);
    reader.at = start;
  };

  const readTerm = (): Node => {
    const { at: start, mode } = reader;
    const char = peek(reader);
    const sizeBefore = size;
    let atom: Node;
    grow(1);

    // An assertion takes no quantifier, so one that follows it is refused as the start of the next term.
    if (!SYNTAX_CHARACTERS.includes(char)) atom = literal(readChar(reader, mode & UNICODE));
    else if (eat(reader, "^") || eat(reader, "$")) {
      mark(reader, MARK_ANCHOR, start);
      const inside = subtract(ANY_UNIT, mode & MULTILINE ? LINE_TERMINATORS : []);
      return look(setNode(inside), char === "^", true);
    } else if (eat(reader, "\\b") || eat(reader, "\\B")) {
      return { kind: "boundary", set: folded(reader, WORD), negate: peek(reader, -1) === "B" };
    } else if (eat(reader, "(")) {
      const kind = LOOKAROUNDS.findIndex((text) => eat(reader, text));
      atom = kind < 0 ? readGroup(start) : look(readBody(start), kind > 1, kind % 2 > 0);
      if (kind > 1) written.lookbehind = true;
      // Annex B lets a lookahead be repeated.
      if (kind >= (mode & UNICODE ? 0 : 2)) return atom;
    } else if (eat(reader, ".")) atom = charNode(complement(reader, mode & DOT_ALL ? [] : LINE_TERMINATORS));
    else {
      if (readQuantifier()) fail("Nothing to repeat", "badrepeat", start);
      if (mode & UNICODE && "]}".includes(char)) {
        fail(`Unmatched ${char}`, char === "]" ? "brack" : "brace", start);
      }
      const value = char === "[" ? readClass(reader) : readClassEscape(reader);
      atom = value ? classNode(value) : (readBackref(start) ?? literal(readCharacter(reader)));
    }

    const bounds = readQuantifier();
    if (!bounds) return atom;
    const [min, max] = bounds;
    const lazy = eat(reader, "?");
    const possessive = !lazy && eat(reader, "+");
    if (min >= UNREACHABLE && alwaysConsumes(atom)) {
      written.unreachable = true;
      return sequence([setNode([]), atom]);
    }
    size += (size - sizeBefore) * Math.max((max < Infinity ? max : min) - 1, 0);
    grow(0);
    const body = repeat(atom, min, max, lazy);
    return possessive ? { kind: "atomic", body } : body;
  };

  const readBranches = (): Node[] => {
    const branches: Node[] = [];
    const groups = [names.length];
    finished.push(groups);
    do {
      groups[1] = names.length;
      const items: Node[] = [];
      while (!"|)".includes(peek(reader) ?? "")) {
        const term = readTerm();
        if (term.kind !== "sequence") items.push(term);
        else for (const item of term.items) items.push(item);
      }
      if (!items.length) grow(1);
      branches.push(sequence(items));
    } while (eat(reader, "|"));
    finished.pop();
    return branches;
  };

  checkLength(source.length);
  known?.forEach((name, index) => {
    cached(groupsNamed, name, () => []).push(index);
  });
  const directives = DIRECTIVES.map((text) => !!internal && eat(reader, text));
  const flagsStart = reader.at;
  // Leading flags can only be added: test262 requires `(?-i)` to stay an error.
  let bodyStart: number;
  do {
    bodyStart = reader.at;
    mode = reader.mode;
  } while (eat(reader, "(?") && readModifiers() && eat(reader, ")"));
  reader.at = bodyStart;
  reader.mode = mode;

  const branches = readBranches();
  if (peek(reader)) fail("Unmatched )", "paren", reader.at);
  return {
    tree: mergedChoice(branches, written),
    branches,
    written,
    names,
    directives,
    flagsStart,
    bodyStart,
    mode,
    marks: reader.marks,
    unresolved: reader.unresolved,
  };
};

/** Parses JavaScript pattern text, twice if it refers to its groups. */
export const parse = (source: string, mode: number, internal: boolean | undefined, fail: Fail): Parsed => {
  const first = parsePass(source, mode, internal, fail);
  return first.unresolved ? parsePass(source, mode, internal, fail, first.names) : first;
};
