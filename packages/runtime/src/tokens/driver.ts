import { pointAt } from "../text/read.ts";
import {
  AFTER_NOTHING,
  AFTER_SEPARATOR,
  AFTER_TOKEN,
  BYTE_ORDER_MARK,
  type Cursor,
  type Frame,
  frameOf,
  replaceText,
} from "./cursor.ts";
import { faultAt } from "./error.ts";
import { type Mode, POP, SEPARATOR, SKIP } from "./lexicon.ts";
import { isWaiting, matchRules } from "./match.ts";

const record = ({ found }: Cursor, type: number, start: number, end: number): void => {
  found.types[found.count] = type;
  found.starts[found.count] = start;
  found.ends[found.count++] = end;
};

const endFaultyRun = (cursor: Cursor): void => {
  if (cursor.faultStart >= 0) record(cursor, cursor.lexicon.errorType, cursor.faultStart, cursor.position);
  cursor.faultStart = -1;
};

/** The text up to `end` is faulty: it joins an error token, or stops the run. */
const refuse = (cursor: Cursor, cause: string, end: number): void => {
  const { text, position } = cursor;
  if (cursor.lexicon.errorType < 0) {
    cursor.fault = `${cause} ${JSON.stringify(text.slice(position, Math.min(end, position + 40)))}`;
    return;
  }
  if (cursor.faultStart < 0) cursor.faultStart = position;
  cursor.position = end;
  cursor.after = AFTER_NOTHING;
};

const refuseUnmatched = (cursor: Cursor, mode: Mode): void => {
  const { text, position } = cursor;
  const char = pointAt(text, position);
  let cause = "No rule matches";
  let end = position + (char > 0xffff ? 2 : 1);
  if (cursor.lexicon.errorType < 0) {
    // A search that an earlier one cut short does not know whether it would have reached the end.
    // A parser may catch any number of faults, so only the first pays for finding that out.
    const search = cursor.hasFaulted ? cursor : { ...cursor, overshoots: undefined };
    cursor.hasFaulted = search.hasFaulted = true;
    matchRules(mode, search);
    if (search.open && cursor.final) {
      cause = "The input ends inside the token";
      end = text.length;
    } else if (char > 126) {
      // It may be invisible, or look like another, as a no-break space does.
      cause += ` U+${char.toString(16).toUpperCase().padStart(4, "0")}`;
    }
  }
  refuse(cursor, cause, end);
};

/** Acts on a match of `cursor.rule`. */
const accept = (cursor: Cursor, mode: Mode, end: number, limit: number): void => {
  const { frame } = cursor;
  const type = mode.types[cursor.rule];
  const move = mode.moves[cursor.rule];
  if (type === SEPARATOR && cursor.after === AFTER_SEPARATOR) {
    refuse(cursor, "A token is missing before the separator", end);
  } else if (move === POP && !frame.outer) refuse(cursor, "There is no mode to pop for", end);
  else {
    endFaultyRun(cursor);
    // If the error token was the last that is wanted, the next call finds this match again.
    if (cursor.found.count >= limit) return;
    if (type >= 0) record(cursor, type, cursor.position, end);
    if (type !== SKIP) cursor.after = type < 0 ? AFTER_SEPARATOR : AFTER_TOKEN;
    if (move === POP) cursor.frame = frame.outer as Frame;
    else if (move)
      cursor.frame = frameOf(cursor.lexicon.modes[(move - 1) >> 1], move & 1 ? frame : frame.outer);
    cursor.position = end;
  }
};

const matchOrFallBack = (mode: Mode, cursor: Cursor): number => {
  const end = matchRules(mode, cursor);
  return end < 0 && mode.fallback && !isWaiting(cursor) ? mode.fallback(mode, cursor) : end;
};

/** Takes at least one token, piece of dropped text or fault. Returns false if that needs more text. */
const step = (cursor: Cursor, limit: number): boolean => {
  const { frame, lent } = cursor;
  const own = lent?.frame === frame ? lent.mode : frame.mode;
  const gap = cursor.after === AFTER_TOKEN && own.gap;
  const mode = gap || own;
  let end = -1;
  const { windowFor } = cursor.lexicon;
  if (mode.scan && windowFor && cursor.faultStart < 0 && cursor.position >= cursor.restUntil) {
    end = mode.scan(cursor, windowFor(cursor), limit);
    if (cursor.found.count >= limit) return true;
  }
  if (end < 0) {
    end = matchOrFallBack(mode, cursor);
    const stray = gap && end < 0 && !isWaiting(cursor) ? matchOrFallBack(own, cursor) : -1;
    if (isWaiting(cursor)) return false;
    if (stray >= 0) {
      refuse(cursor, "A separator is missing before", stray);
      return true;
    }
  }
  if (end < 0) refuseUnmatched(cursor, own);
  else accept(cursor, mode, end, limit);
  return true;
};

/** Cuts off a leading byte-order mark, unless a rule wants it. Returns false if that takes more text to tell. */
export const passMark = (cursor: Cursor): boolean => {
  const { text } = cursor;
  const { mode } = cursor.frame;
  if (text.charCodeAt(0) === BYTE_ORDER_MARK) {
    const end = matchRules(mode, cursor);
    if (isWaiting(cursor)) return false;
    if (end < 0 || (end === 1 && mode.types[cursor.rule] < 0 && !mode.moves[cursor.rule])) {
      // The text is cut so that `^` matches after the mark, as it would in the same file without one.
      replaceText(cursor, text.slice(1));
      cursor.base = 1;
    } else cursor.lineStart = 1;
  }
  cursor.atStart = !text;
  return true;
};

/**
 * Fills `cursor.found` up to `limit` tokens, and returns whether to call again. A fault is thrown by the call after
 * the one that met it, so that the tokens before it can be taken.
 */
export const findTokens = (cursor: Cursor, limit: number): boolean => {
  if (cursor.fault) throw faultAt(cursor, cursor.fault);
  if (cursor.atStart && !passMark(cursor)) return false;
  while (cursor.position < cursor.text.length) {
    if (!step(cursor, limit)) return false;
    if (cursor.fault || cursor.found.count >= limit) return true;
  }
  if (cursor.final) endFaultyRun(cursor);
  return false;
};
