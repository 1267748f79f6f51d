// Reading and writing for every grammar. A translation calls no user code, so only one is ever under way,
// and its state can live in this module.
import { type CharSet, CODE_POINT_END, subtract, UNIT_END } from "../char-set.ts";
import { checkLength, type Fail } from "../errors.ts";
import { hexEscape, LINE_ENDS, SYNTAX_CHARACTERS } from "../escape.ts";

/** What stands for an interpolated piece in the text of a template. */
// biome-ignore lint/suspicious/noTemplateCurlyInString: it shows where a substitution was
export const HOLE = "${…}";
export const DIGITS = "0123456789";
export const OCTAL_DIGITS = "01234567";
export const HEX_DIGITS = "0123456789abcdefABCDEF";

export interface TranslateOptions {
  flags: string;
  verbose?: boolean;
  locale?: string;
  /** The offsets at which `HOLE` stands for a piece. */
  holes?: readonly number[];
  fail: Fail;
}

export let text: string;
/** The offset of the next character. */
export let at: number;
export let options: TranslateOptions;
export let unicode: boolean;
/** The JavaScript source so far, each part with the offset of the text that it came from. */
export let out: [source: string, offset: number][];
let outLength: number;
let holes: Set<number>;

/** Unlike `includes`, it is false for what is read past the end. */
export const oneOf = (char: string | undefined, chars: string): boolean => !!char && chars.includes(char);

export const hasFlag = (flag: string): boolean => oneOf(flag, options.flags);

export const codeOf = (char: string): number => char.codePointAt(0) as number;

export const begin = (pattern: string, given: TranslateOptions): void => {
  text = pattern;
  at = 0;
  options = given;
  unicode = hasFlag("u") || hasFlag("v");
  out = [];
  outLength = 0;
  holes = new Set(given.holes);
};

export const fail: Fail = (problem, code, offset) => options.fail(problem, code, offset);

export const write = (source: string, offset: number): void => {
  // A few characters of text can stand for thousands of source, so the parser's own check would come too late.
  outLength += source.length;
  checkLength(outLength);
  out.push([source, offset]);
};

/** Passes `token` if it comes next. */
export const eat = (token: string): boolean => {
  const found = text.startsWith(token, at);
  if (found) at += token.length;
  return found;
};

/** Goes back to `offset`, after a look ahead. */
export const rewind = (offset: number): void => {
  at = offset;
};

/** Passes the next character or hole, and returns it; "" at the end. */
export const next = (): string => {
  const from = at;
  at += holes.has(at) ? HOLE.length : unicode && (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return text.slice(from, at);
};

/** Passes a run of at most `most` of `chars`, and returns it. */
export const run = (chars: string, most = Infinity): string => {
  const from = at;
  while (at - from < most && oneOf(text[at], chars)) at++;
  return text.slice(from, at);
};

/** The character after the backslash at `from`. */
export const escaped = (from: number): string =>
  at < text.length && !holes.has(at) ? next() : fail("Nothing to escape", "escape", from);

/** Passes what `verbose` ignores, and tells whether any text is left. */
export const more = (): boolean => {
  while (options.verbose && (text[at]?.trim() === "" || text[at] === "#")) {
    if (next() !== "#") continue;
    // The holes of a comment stay in one, so that each piece still has its place.
    write("#", at);
    while (at < text.length && !oneOf(text[at], LINE_ENDS)) {
      if (next() === HOLE) write(HOLE, at - HOLE.length);
    }
    write("\n", at);
  }
  return at < text.length;
};

/** An escape for a character by its number, which fuses with nothing around it. */
export const byNumber = (code: number): string =>
  code > (unicode ? 0xff : 0xffff) ? `\\u{${code.toString(16)}}` : hexEscape(code);

/** Every character that is not in `set`. */
export const allBut = (set: CharSet): CharSet => subtract([0, unicode ? CODE_POINT_END : UNIT_END], set);

/** Whether `char` is an ASCII letter or digit. */
export const isAlphanumeric = (char: string): boolean => parseInt(char, 36) >= 0;

/** Source for one character, whatever the flags. */
export const literal = (code: number, inClass?: unknown): string => {
  const char = String.fromCharCode(code);
  return code > 8 && code < 14
    ? `\\${"tnvfr"[code - 9]}`
    : code < 32 || code > 126 || (options.verbose && oneOf(char, " #"))
      ? byNumber(code)
      : oneOf(char, SYNTAX_CHARACTERS) || (inClass && char === "-")
        ? `\\${char}`
        : char;
};

/** Source for what `next` returned, as plain text. */
export const plain = (char: string): string => (char === HOLE ? char : literal(codeOf(char)));

/** The control character that a letter stands for after a backslash, or 0. */
export const control = (letter: string): number =>
  oneOf(letter, "abtnvfr") ? "abtnvfr".indexOf(letter) + 7 : 0;
