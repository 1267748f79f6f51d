// What every part of the Perl grammar needs to read: modifiers, quoted text, and what is passed over.
import { isLoneSurrogate } from "../../escape.ts";
import { at, codeOf, DIGITS, eat, fail, literal, next, oneOf, rewind, run, text } from "../scanner.ts";

export const BLANKS = " \t";
/** Pattern_White_Space, which the modifier `x` ignores. */
const WHITE_SPACE = " \t\n\v\f\r\x85\u200e\u200f\u2028\u2029";

/** The letters of the modifiers that are on. `X` stands for `xx`. */
export type Modifiers = string;

/** Whether we are between `\Q` and `\E`. */
export let quoting: boolean;

export const resetQuoting = (): void => {
  quoting = false;
};

/** Passes any `\Q` and `\E`, and any of the characters `ignored` outside them. */
export const skipQuoteMarks = (ignored = ""): void => {
  for (;;) {
    if (eat("\\E")) quoting = false;
    else if (!quoting && eat("\\Q")) quoting = true;
    else if (quoting || !run(ignored)) return;
  }
};

/** Passes `token` if it comes next and is not quoted. */
export const eatSyntax = (token: string): boolean => !quoting && eat(token);

/** Passes what has no meaning outside a class, and tells whether any text is left. */
export const skipIgnored = (modifiers: Modifiers): boolean => {
  const extended = oneOf("x", modifiers);
  for (;;) {
    skipQuoteMarks(extended ? WHITE_SPACE : "");
    const from = at;
    const close = eatSyntax("(?#") ? ")" : extended && eatSyntax("#") ? "\n" : "";
    if (!close) return at < text.length;
    while (at < text.length && text[at] !== close) next();
    if (!eat(close) && close === ")") fail("Unterminated comment", "paren", from);
  }
};

/** Passes one code point, whatever the flags, or a hole. */
export const nextCodePoint = (): string => {
  const from = at;
  if (next().length === 1 && codeOf(text.slice(from, from + 2)) > 0xffff) next();
  return text.slice(from, at);
};

/** Source for one character. Those of other scripts stay legible. */
export const spell = (code: number, inClass?: boolean): string => {
  const char = String.fromCodePoint(code);
  return code > 0x9f && char.trim() && !isLoneSurrogate(char) ? char : literal(code, inClass);
};

/** Passes the text up to `close`, and that too. Blanks may stand inside braces. */
export const readUpTo = (close: string, code: "escape" | "group" | "backref", from: number): string => {
  const start = at;
  while (!eat(close)) {
    // What is read may be copied between other delimiters, which it must not be able to close.
    if (at >= text.length || oneOf(next(), ")>}")) fail(`Missing ${close}`, code, from);
  }
  const inside = text.slice(start, at - 1);
  return close === "}" ? inside.trim() : inside;
};

/** Passes a quantifier if one comes next, and returns its counts. Any other brace is plain text. */
export const readCounts = (): [min: number, max: number] | undefined => {
  const from = at;
  if (eatSyntax("*")) return [0, Infinity];
  if (eatSyntax("+")) return [1, Infinity];
  if (eatSyntax("?")) return [0, 1];
  if (!eatSyntax("{")) return;
  const readCount = (): string => {
    run(BLANKS);
    const digits = run(DIGITS);
    run(BLANKS);
    return digits;
  };
  const min = readCount();
  const max = eat(",") ? readCount() : min;
  // The parser takes any larger count for this one.
  const count = (digits: string): number => Math.min(+digits, 2 ** 31);
  if ((min || max) && eat("}")) return [count(min), max ? count(max) : Infinity];
  rewind(from);
};

export const refuse = (
  what: string,
  code: "escape" | "group" | "backref" | "badrepeat" | "ctype",
  from: number,
): never => fail(`${what} is not supported`, code, from);
