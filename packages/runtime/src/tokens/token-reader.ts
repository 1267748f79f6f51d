// Takes one token at a time for a cursor that can go back, or change its mode, between any two.
import { type Cursor, countLines, createOffsets, type Frame } from "./cursor.ts";
import { findTokens } from "./driver.ts";
import type { Mode, TakeScanned } from "./lexicon.ts";
import type { PositionedToken, Token } from "./token.ts";
import { convert, tokenText } from "./tokenize.ts";

export type MaybeToken = Token<unknown> | PositionedToken<unknown> | undefined;

/** All of a cursor that taking a token changes. */
type Place = Pick<Cursor, "position" | "frame" | "after" | "line" | "lineStart" | "counted">;

/** A token as a mode's rules read it, and the place after it. */
export interface Reading {
  mode: Mode;
  token: MaybeToken;
  to: Place;
}

/** Typed arrays of this length are still quick to make. */
const READ_AHEAD = 16;

/** A token that takes more reads than this a second time is remembered, so that there is no third time. */
const COSTLY = 256;

const placeOf = ({ position, frame, after, line, lineStart, counted }: Place): Place => ({
  position,
  frame,
  after,
  line,
  lineStart,
  counted,
});

const goTo = (cursor: Place, place: Place): void => {
  cursor.position = place.position;
  cursor.frame = place.frame;
  cursor.after = place.after;
  cursor.line = place.line;
  cursor.lineStart = place.lineStart;
  cursor.counted = place.counted;
};

/** For places at one position, up to which their lines are counted. A restored state may number those otherwise. */
const isSamePlace = (first: Place, second: Place): boolean => {
  if (first.after !== second.after || first.line !== second.line || first.lineStart !== second.lineStart)
    return false;
  let [left, right]: (Frame | undefined)[] = [first.frame, second.frame];
  while (left && left !== right && left.mode === right?.mode) [left, right] = [left.outer, right.outer];
  return left === right;
};

export interface Reader {
  cursor: Cursor;
  takeScanned: TakeScanned | undefined;
  /** The furthest position from which a token has been read. */
  furthest: number;
  costly?: Map<number, (Reading & { from: Place })[]>;
}

export const createReader = (cursor: Cursor): Reader => {
  cursor.found = createOffsets(READ_AHEAD);
  cursor.rewinds = true;
  return { cursor, takeScanned: cursor.lexicon.readingAhead?.(cursor), furthest: -1 };
};

/** Moves the cursor past a token, and returns its index in `cursor.found`, or -1 at the end. */
const findToken = (reader: Reader, mode: Mode): number => {
  const { cursor } = reader;
  const scanned = reader.takeScanned?.(mode) ?? -1;
  if (scanned >= 0) return scanned;
  const { frame, found } = cursor;
  // This overwrites only the first of the tokens ahead, which was taken as soon as it was found.
  cursor.lent = mode === frame.mode ? undefined : { mode, frame };
  found.count = 0;
  while (findTokens(cursor, 1) && !found.count);
  return found.count - 1;
};

const makeToken = (cursor: Cursor, index: number): MaybeToken => {
  const { found, lexicon, text, base } = cursor;
  const first = found.starts[index];
  const after = found.ends[index];
  const type = lexicon.names[found.types[index]];
  const value = tokenText(text, first, after);
  const start = base + first;
  const end = base + after;
  let token: MaybeToken;
  if (lexicon.positions) {
    const column = countLines(cursor, first);
    token = { type, value, start, end, line: cursor.line, column };
  } else token = { type, value, start, end };
  if (lexicon.valueTypes) convert(cursor, token, found.types[index]);
  return token;
};

const readOnce = (reader: Reader, mode: Mode): MaybeToken => {
  const { cursor } = reader;
  const { position, frame, after, line, lineStart, counted } = cursor;
  try {
    const index = findToken(reader, mode);
    if (index >= 0) return makeToken(cursor, index);
  } catch (error) {
    goTo(cursor, { position, frame, after, line, lineStart, counted });
    cursor.fault = "";
    cursor.faultStart = -1;
    // A parser may catch any number of faults, and each counts the lines from here.
    countLines(cursor, position);
    throw error;
  }
  // Dropped text at the end is left for another mode to read, unless it has changed something.
  if (cursor.frame === frame && cursor.after === after) {
    cursor.waste += cursor.position - position;
    cursor.position = position;
  }
  return undefined;
};

const readAgain = (reader: Reader, mode: Mode): MaybeToken => {
  const { cursor } = reader;
  const { position } = cursor;
  countLines(cursor, position);
  const readings = reader.costly?.get(position);
  const known = readings?.find((reading) => reading.mode === mode && isSamePlace(reading.from, cursor));
  if (known) {
    goTo(cursor, known.to);
    return known.token && { ...known.token };
  }
  const from = placeOf(cursor);
  cursor.waste = 0;
  const token = readOnce(reader, mode);
  // A predicate may depend on the parser, and answer otherwise the next time.
  if (cursor.position - position + cursor.waste > COSTLY && !cursor.checks.length) {
    countLines(cursor, cursor.position);
    const reading = { mode, token: token && { ...token }, from, to: placeOf(cursor) };
    reader.costly ??= new Map();
    reader.costly.set(position, [reading, ...(readings ?? [])]);
  }
  return token;
};

/** Moves the cursor past one token of a mode, or throws and leaves it where it was. */
export const readToken = (reader: Reader, mode: Mode): MaybeToken => {
  const { position } = reader.cursor;
  if (position <= reader.furthest) return readAgain(reader, mode);
  reader.furthest = position;
  return readOnce(reader, mode);
};

/** Moves the cursor past a token that was read from where it stands. */
export const takeReading = (cursor: Cursor, { to, token }: Reading): MaybeToken => {
  // Saving a state may have counted more lines meanwhile.
  const { position, frame, after } = to;
  const { line, lineStart, counted } = cursor.counted > to.counted ? cursor : to;
  goTo(cursor, { position, frame, after, line, lineStart, counted });
  return token;
};

/** Reads a token, and leaves the cursor where it was. */
export const peekToken = (reader: Reader, mode: Mode): Reading => {
  const { cursor } = reader;
  // Lines that the reading counts are forgotten on the way back, so those before it are counted first.
  if (cursor.lexicon.positions || cursor.position <= reader.furthest) countLines(cursor, cursor.position);
  const from = placeOf(cursor);
  const reading = { mode, token: readToken(reader, mode), to: placeOf(cursor) };
  goTo(cursor, from);
  return reading;
};
