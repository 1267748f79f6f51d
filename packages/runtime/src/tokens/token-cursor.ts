// What `cursor` gives a parser. It reads no token before it is asked to, so a change of mode never has to take one back.
import type { Predicate } from "../matcher.ts";
import { type Cursor, countLines, createCursor, createOffsets, type Frame, frameOf } from "./cursor.ts";
import { checkOffset, modeNamed, nameOf, restoreState, saveState } from "./cursor-state.ts";
import { findTokens, passMark } from "./driver.ts";
import { faultAt } from "./error.ts";
import type { Converter, Lexicon, Mode } from "./lexicon.ts";
import type { CursorOptions, CursorState, PositionedToken, Token, TokenCursor } from "./token.ts";
import { convert, tokenText } from "./tokenize.ts";

type Item = Token<unknown> | PositionedToken<unknown> | undefined;

/** All of a cursor that taking a token changes. */
type Place = Pick<Cursor, "position" | "frame" | "after" | "line" | "lineStart" | "counted">;

/** A token as a mode's rules read it, and the places before and after it. */
interface Reading {
  mode: Mode;
  token: Item;
  from: Place;
  to: Place;
}

/** A token that took more reads than this is remembered, so that coming back to it does not take them again. */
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

const takeToken = (cursor: Cursor): Item => {
  const { found, lexicon, text, base } = cursor;
  found.count = 0;
  while (findTokens(cursor, 1) && !found.count);
  if (!found.count) return undefined;
  const first = found.starts[0];
  const after = found.ends[0];
  const type = lexicon.names[found.types[0]];
  const value = tokenText(text, first, after);
  const start = base + first;
  const end = base + after;
  let token: Item;
  if (lexicon.positions) {
    const column = countLines(cursor, first);
    token = { type, value, start, end, line: cursor.line, column };
  } else token = { type, value, start, end };
  convert(cursor, token, found.types[0]);
  return token;
};

/** Returns a function that moves the cursor past one token of a mode, or throws and leaves it where it was. */
const createReader = (cursor: Cursor): ((mode: Mode) => Item) => {
  let costly: Map<number, Reading[]> | undefined;
  let lastCostly = -1;

  const recall = (mode: Mode): Reading | undefined => {
    const readings = costly?.get(cursor.position);
    if (readings) countLines(cursor, cursor.position);
    return readings?.find((known) => known.mode === mode && isSamePlace(known.from, cursor));
  };

  const remember = (mode: Mode, token: Item, from: Place): void => {
    const { position } = from;
    const lines = { ...from, text: cursor.text };
    countLines(lines, position);
    countLines(cursor, cursor.position);
    const reading = { mode, token: token && { ...token }, from: placeOf(lines), to: placeOf(cursor) };
    costly ??= new Map();
    costly.set(position, [...(costly.get(position) ?? []), reading]);
    lastCostly = Math.max(lastCostly, position);
  };

  return (mode) => {
    const { position, frame, after, line, lineStart, counted } = cursor;
    const known = position <= lastCostly && recall(mode);
    if (known) {
      goTo(cursor, known.to);
      return known.token && { ...known.token };
    }
    cursor.lent = mode === frame.mode ? undefined : { mode, frame };
    cursor.waste = 0;
    let token: Item;
    try {
      token = takeToken(cursor);
    } catch (error) {
      goTo(cursor, { position, frame, after, line, lineStart, counted });
      cursor.fault = "";
      cursor.faultStart = -1;
      // A parser may catch any number of faults, and each counts the lines from here.
      countLines(cursor, position);
      throw error;
    }
    const reads = cursor.position - position + cursor.waste;
    // Dropped text at the end is left for another mode to read, unless it has changed something.
    if (!token && cursor.frame === frame && cursor.after === after) cursor.position = position;
    // A predicate may depend on the parser, and answer otherwise the next time.
    if (reads > COSTLY && !cursor.checks.length) {
      remember(mode, token, { position, frame, after, line, lineStart, counted });
    }
    return token;
  };
};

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
  cursor.found = createOffsets(1);
  cursor.rewinds = true;
  passMark(cursor);
  cursor.position = Math.max(start - cursor.base, 0);

  const read = createReader(cursor);
  let peeked: Omit<Reading, "from"> | undefined;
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
      let token: Item;
      if (peeked?.mode === mode) {
        token = peeked.token;
        goTo(cursor, peeked.to);
      } else token = read(mode);
      if (token) self.offset = cursor.base + cursor.position;
      moved();
      return token;
    },
    peek(name?: string) {
      const mode = modeFor(name);
      if (peeked?.mode !== mode) {
        // Lines that are counted after this are counted again if the token is not taken.
        countLines(cursor, cursor.position);
        const from = placeOf(cursor);
        peeked = { mode, token: read(mode), to: placeOf(cursor) };
        goTo(cursor, from);
      }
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
