import type { Predicate } from "../matcher.ts";
import { createCursor, frameOf } from "./cursor.ts";
import { checkOffset, modeNamed, nameOf, restoreState, saveState } from "./cursor-state.ts";
import { passMark } from "./driver.ts";
import { faultAt } from "./error.ts";
import type { Converter, Lexicon, Mode } from "./lexicon.ts";
import type { CursorOptions, CursorState, Token, TokenCursor } from "./token.ts";
import { createReader, peekToken, type Reading, readToken, takeReading } from "./token-reader.ts";

const readOptions = (options: CursorOptions): CursorOptions => {
  if (Object(options) !== options) throw new TypeError("The options of a cursor must be an object");
  const unknown = Object.keys(options).find((key) => key !== "start" && key !== "mode");
  if (unknown) throw new TypeError(`Unknown cursor option "${unknown}": the known ones are start, mode`);
  return options;
};

export const cursorWith = (
  lexicon: Lexicon,
  text: string,
  options: CursorOptions = {},
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): TokenCursor<Token<unknown>> => {
  const { start = 0, mode: startMode = "main" } = readOptions(options);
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
  return self;
};
