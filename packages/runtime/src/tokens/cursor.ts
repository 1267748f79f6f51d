import type { Iteration } from "../carry.ts";
import type { Predicate } from "../matcher.ts";
import { unitAt } from "../text/read.ts";
import type { Converter, Lexicon, Mode, Stage } from "./lexicon.ts";
import type { Bookmark, Tie } from "./rule-dfa.ts";
import type { TokenOffsets } from "./token.ts";

export const BYTE_ORDER_MARK = 0xfeff;

export const isLineEnd = (unit: number): boolean => unit === 10 || unit === 13;

/** Whether a line ends with the unit at `index`. In `\r\n` that is the second. */
export const endsLine = (text: string, index: number): boolean => {
  const unit = unitAt(text, index);
  return unit < 14 && (unit === 10 || (unit === 13 && unitAt(text, index + 1) !== 10));
};

/** What came last, as far as `separator` cares. */
export const AFTER_NOTHING = 0;
export const AFTER_TOKEN = 1;
export const AFTER_SEPARATOR = 2;

/** The state that a search was in at the end of its match: it led to no later one. */
export interface Overshoot {
  /** Without one, nothing is known from `at` on. */
  mark: Bookmark | undefined;
  at: number;
  /** What was known before, for a search that starts before `at`. */
  earlier: Overshoot | undefined;
}

/** The current mode, on top of those that `pop` returns to. Frames are shared, so going back to one costs nothing. */
export interface Frame {
  readonly mode: Mode;
  readonly outer: Frame | undefined;
  /** How many frames lie under it. */
  readonly depth: number;
}

export const frameOf = (mode: Mode, outer?: Frame): Frame => ({
  mode,
  outer,
  depth: outer ? outer.depth + 1 : 0,
});

/** How far the lines of a text have been counted. */
export interface Lines {
  text: string;
  /** The line that `counted` is in, and where that line starts. */
  line: number;
  lineStart: number;
  counted: number;
}

export const createOffsets = (capacity: number): TokenOffsets => ({
  count: 0,
  types: new Int32Array(capacity),
  starts: new Int32Array(capacity),
  ends: new Int32Array(capacity),
});

const NO_OFFSETS = /*#__PURE__*/ createOffsets(0);
const NONE: readonly never[] = [];
const NO_TIE: Tie = { rules: [], winner: 0 };

/**
 * The progress of one run over one text. Indices are into `text`, unless said otherwise. Published scanners use
 * `position`, `found`, `rule`, `final`, `restUntil`, `windowStart` and `windowEnd`, so those never change.
 */
export interface Cursor extends Lines, Iteration {
  lexicon: Lexicon;
  checks: readonly Predicate[];
  converters: readonly Converter[];
  /** The text in hand: a stream drops what it no longer needs. */
  text: string;
  /** The offset of `text` in the whole input. */
  base: number;
  /** Whether the input ends where `text` does. */
  final: boolean;
  /** Whether the input has yet to be looked at for a byte-order mark. */
  atStart: boolean;
  position: number;
  frame: Frame;
  /** A mode whose rules stand in for those of `frame`, while that is the current one. */
  lent: { mode: Mode; frame: Frame } | undefined;
  after: number;
  /** The tokens that have been found and not yet taken. Whoever calls `findTokens` provides the arrays. */
  found: TokenOffsets;
  /** What is wrong at `position`, if anything. */
  fault: string;
  /** Where the run of faulty text that reaches `position` starts, or -1. */
  faultStart: number;
  /** Whether a fault has been met before. */
  hasFaulted: boolean;

  /** The rule that won the last match. */
  rule: number;
  /** The regular rules that the DFA last found. */
  tie: Tie;
  /** Whether the last match could turn out otherwise with more text. */
  open: boolean;
  /** Where the DFA stands, if it is waiting for more text. */
  openMark: Bookmark | undefined;
  overshoots: Map<Stage, Overshoot> | undefined;
  /** Whether `position` may go back by more than one match, so that every overshoot has to be kept. */
  rewinds: boolean;
  /** A count of the code units that searches have read beside their matches, where those were many. */
  waste: number;
  /** The text up to here has been read in vain once. A scanner would read it again for each token, so none runs. */
  restUntil: number;

  /** The stretch of text that the cursor last put in the scanners' window, and the number of that filling. */
  windowStart: number;
  windowEnd: number;
  filling: number;
}

export const createCursor = (
  lexicon: Lexicon,
  text: string,
  final: boolean,
  checks: readonly Predicate[] = NONE,
  converters: readonly Converter[] = NONE,
): Cursor => ({
  lexicon,
  checks,
  converters,
  text: checkText(text),
  base: 0,
  final,
  atStart: true,
  position: 0,
  frame: frameOf(lexicon.modes[0]),
  lent: undefined,
  after: AFTER_NOTHING,
  found: NO_OFFSETS,
  fault: "",
  faultStart: -1,
  hasFaulted: false,
  rule: 0,
  tie: NO_TIE,
  open: false,
  openMark: undefined,
  overshoots: undefined,
  lessons: undefined,
  rewinds: false,
  waste: 0,
  restUntil: 0,
  windowStart: 0,
  windowEnd: 0,
  filling: -1,
  line: 1,
  lineStart: 0,
  counted: 0,
});

/** Gives the cursor another text, and forgets what it had learnt about the old one. */
export const replaceText = (cursor: Cursor, text: string): void => {
  cursor.text = text;
  cursor.openMark = cursor.overshoots = cursor.lessons = undefined;
  cursor.windowEnd = cursor.restUntil = 0;
};

/** How many tokens the whole text holds, if the rest is as dense as the part that gave `count`. */
export const predictTotal = (cursor: Cursor, count: number): number =>
  (count * cursor.text.length) / (cursor.position + 1);

export const kindOf = (value: unknown): string => (value === null ? "null" : typeof value);

const checkText = (text: string): string => {
  if (typeof text === "string") return text;
  const given = ArrayBuffer.isView(text) ? "bytes: decode them first" : kindOf(text);
  throw new TypeError(`The text to tokenize must be a string, not ${given}`);
};

export const checkKeys = (fields: object, known: string[], what: string): void => {
  for (const key of Object.keys(fields)) {
    if (!known.includes(key))
      throw new TypeError(`Unknown ${what} "${key}": the known ones are ${known.join(", ")}`);
  }
};

/** Throws unless the options of a cursor or a stream are an object with no other keys than the `known` ones. */
export const checkOptions = (options: object, owner: string, known: string[]): void => {
  if (Object(options) !== options) throw new TypeError(`The options of a ${owner} must be an object`);
  checkKeys(options, known, `${owner} option`);
};

/** The value of an option that is one of a few words. The first is its default. */
export const readChoice = <const Word>(options: object, name: string, words: readonly Word[]): Word => {
  const { [name]: value = words[0] } = options as Record<string, Word>;
  if (words.includes(value)) return value;
  throw new TypeError(`The option "${name}" must be "${words.join('" or "')}"`);
};

/** Moves `cursor.line` on to the line of `index`, which is inside the text, and returns the column. */
export const countLines = (cursor: Lines, index: number): number => {
  const { text } = cursor;
  let at = cursor.counted;
  while (at < index) {
    if (endsLine(text, at++)) {
      cursor.line++;
      cursor.lineStart = at;
    }
  }
  cursor.counted = at;
  // A token that holds the byte-order mark starts before its line does.
  return Math.max(index - cursor.lineStart, 0) + 1;
};
