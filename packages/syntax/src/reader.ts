import type { GroupNames } from "@regex-aot/runtime";
import type { Fail } from "./errors.ts";
import type { Written } from "./tree.ts";

/** The `(` or `(?<name>` of a capturing group. */
export const MARK_GROUP = 0;
/** A backreference. The value is its number, or 0 for a name. */
export const MARK_BACKREF = 1;
/** A character, the value, that is spelled in a way whose meaning depends on the text around it. */
export const MARK_FRAGILE = 2;
/** `^` or `$`. */
export const MARK_ANCHOR = 3;
/** An escape such as `\w`. The value is the number of groups opened before it, or -1 inside a class. */
export const MARK_CLASS_ESCAPE = 4;

/** A place that a front end may need to rewrite, with the mode that holds there. */
export type Mark = [kind: number, start: number, end: number, value: number, mode: number];

/** The state of one pass over a pattern, shared by the parts of the parser. */
export interface Reader {
  source: string;
  at: number;
  /** The bits of flags.ts that hold here. */
  mode: number;
  depth: number;
  boundaries: number;
  /** The groups opened so far. */
  names: string[];
  /** All the groups of the pattern. They decide what `\1` and `\k` mean, and a first pass lacks them. */
  known?: GroupNames;
  /** Whether this pass met something that needs `known`. */
  unresolved?: boolean;
  marks: Mark[];
  written: Written;
  fail: Fail;
}

/** Moves past `text` if it comes next. */
export const eat = (reader: Reader, text: string): boolean => {
  const found = reader.source.startsWith(text, reader.at);
  if (found) reader.at += text.length;
  return found;
};

export const peek = (reader: Reader, ahead = 0): string => reader.source[reader.at + ahead];

/** Reads up to `most` digits, or returns NaN and stays if there are fewer than `least`. */
export const readNumber = (reader: Reader, radix = 10, least = 1, most = Infinity): number => {
  let value = 0;
  let count = 0;
  for (; count < most; count++) {
    const digit = parseInt(peek(reader, count) ?? "", radix);
    if (!(digit >= 0)) break;
    value = value * radix + digit;
  }
  if (count < least) return NaN;
  reader.at += count;
  return value;
};

/** Reads one code point, or one code unit without `unicode`. */
export const readChar = (reader: Reader, unicode: unknown): number => {
  const char = unicode
    ? (reader.source.codePointAt(reader.at) as number)
    : reader.source.charCodeAt(reader.at);
  reader.at += char > 0xffff ? 2 : 1;
  return char;
};

/** Marks the text from `start` to here, and returns `value`. */
export const mark = (reader: Reader, kind: number, start: number, value = 0): number => {
  reader.marks.push([kind, start, reader.at, value, reader.mode]);
  return value;
};
