import type { Predicate } from "../matcher.ts";
import { checkOptions, createCursor, frameOf } from "./cursor.ts";
import { checkOffset, modeNamed, nameOf, restoreState, saveState } from "./cursor-state.ts";
import { passMark } from "./driver.ts";
import { faultAt } from "./error.ts";
import type { Converter, Lexicon, Mode } from "./lexicon.ts";
import type { CursorOptions, CursorState, Token, TokenCursor } from "./token.ts";
import { createReader, peekToken, type Reading, readToken, takeReading } from "./token-reader.ts";

const quoted = (value: unknown): string => JSON.stringify(value);

export const cursorWith = (
  lexicon: Lexicon,
  text: string,
  options: CursorOptions = {},
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): TokenCursor<Token<unknown>> => {
  checkOptions(options, "cursor", ["start", "mode"]);
  const { start = 0, mode: startMode = "main" } = options;
  const cursor = createCursor(lexicon, text, true, checks, converters);
  checkOffset(cursor, start, 'The option "start"');
  cursor.frame = frameOf(modeNamed(lexicon, startMode));
  passMark(cursor);
  cursor.position = Math.max(start - cursor.base, 0);

  const reader = createReader(cursor);
  let peeked: Reading | undefined;
  let shownMode = cursor.frame.mode;

  const modeFor = (name: string | undefined): Mode =>
    name === undefined ? cursor.frame.mode : modeNamed(lexicon, name);

  const moved = (): void => {
    peeked = undefined;
    if (shownMode === cursor.frame.mode) return;
    shownMode = cursor.frame.mode;
    self.mode = nameOf(lexicon, shownMode);
  };

  /** Where the next token starts, or the fault that stands in its place. */
  const nextStart = (): number => {
    try {
      return self.peek()?.start ?? text.length;
    } catch (error) {
      return Object(error).offset ?? self.offset;
    }
  };

  const self = {
    offset: start,
    mode: startMode,
    next(name?: string) {
      const mode = modeFor(name);
      const token = peeked?.mode === mode ? takeReading(cursor, peeked) : readToken(reader, mode);
      if (token) self.offset = cursor.base + cursor.position;
      moved();
      return token;
    },
    peek(name?: string) {
      const mode = modeFor(name);
      if (peeked?.mode !== mode) peeked = peekToken(reader, mode);
      return peeked.token;
    },
    expect(...types: unknown[]) {
      const token = self.peek();
      if (token && types.includes(token.type)) return self.next();
      const found = token
        ? `${quoted(token.type)} (${quoted(text.slice(token.start, token.end).slice(0, 40))})`
        : "the end of the input";
      throw self.error(`Expected ${types.map(quoted).join(" or ")}, but found ${found}`);
    },
    error: (message: string, token?: { start: number }) => {
      const offset = token ? token.start : nextStart();
      checkOffset(cursor, offset, "The start of the token");
      return faultAt(cursor, message, Math.max(offset - cursor.base, 0));
    },
    push(name: string) {
      cursor.frame = frameOf(modeNamed(lexicon, name), cursor.frame);
      moved();
    },
    pop() {
      const { outer } = cursor.frame;
      if (!outer) throw faultAt(cursor, "There is no mode to pop");
      cursor.frame = outer;
      moved();
    },
    save: () => saveState(cursor, cursor.position ? cursor.base + cursor.position : self.offset),
    restore(state: CursorState) {
      restoreState(cursor, state);
      self.offset = state.offset;
      moved();
    },
  };
  return self as TokenCursor<Token<unknown>>;
};
