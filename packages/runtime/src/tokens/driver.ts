import { pointAt } from "../text/read.ts";
import {
  AFTER_NOTHING,
  AFTER_SEPARATOR,
  AFTER_TOKEN,
  BYTE_ORDER_MARK,
  type Cursor,
  replaceText,
} from "./cursor.ts";
import { faultAt } from "./error.ts";
import { type Mode, POP, SEPARATOR, SKIP } from "./lexicon.ts";
import { longestMatch } from "./longest.ts";
import { windowFor } from "./window.ts";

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

const refuseUnmatched = (cursor: Cursor): void => {
  const { text, position } = cursor;
  const char = pointAt(text, position);
  let cause = "No rule matches";
  let end = position + (char > 0xffff ? 2 : 1);
  if (cursor.lexicon.errorType < 0) {
    // A search that an earlier one cut short does not know whether it would have reached the end.
    cursor.overshoots = undefined;
    longestMatch(cursor.mode, cursor);
    if (cursor.open && cursor.final) {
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
const accept = (cursor: Cursor, mode: Mode, end: number): void => {
  const type = mode.types[cursor.rule];
  const move = mode.moves[cursor.rule];
  if (type === SEPARATOR && cursor.after === AFTER_SEPARATOR) {
    refuse(cursor, "A token is missing before the separator", end);
  } else if (move === POP && !cursor.stack.length) refuse(cursor, "There is no mode to pop for", end);
  else {
    endFaultyRun(cursor);
    if (type >= 0) record(cursor, type, cursor.position, end);
    if (type !== SKIP) cursor.after = type < 0 ? AFTER_SEPARATOR : AFTER_TOKEN;
    if (move === POP) cursor.mode = cursor.stack.pop() as Mode;
    else if (move) {
      if (move & 1) cursor.stack.push(cursor.mode);
      cursor.mode = cursor.lexicon.modes[(move - 1) >> 1];
    }
    cursor.position = end;
  }
};

/** Takes at least one token, piece of dropped text or fault. Returns false if that needs more text. */
const step = (cursor: Cursor, limit: number): boolean => {
  const { text } = cursor;
  const gap = cursor.after === AFTER_TOKEN && cursor.mode.gap;
  const mode = gap || cursor.mode;
  const atMark = cursor.position + cursor.base === 0 && text.charCodeAt(0) === BYTE_ORDER_MARK;
  let end = -1;
  if (mode.scan && !atMark && cursor.faultStart < 0 && !cursor.overshoots?.has(mode)) {
    end = mode.scan(cursor, windowFor(cursor), limit);
    if (cursor.found.count >= limit) return true;
  }
  if (end < 0) {
    end = longestMatch(mode, cursor);
    const stray = gap && end < 0 && (cursor.final || !cursor.open) ? longestMatch(cursor.mode, cursor) : -1;
    if (cursor.open && !cursor.final) return false;
    if (stray >= 0) {
      refuse(cursor, "A separator is missing before", stray);
      return true;
    }
  }

  if (atMark && (end < 0 || (end === 1 && mode.types[cursor.rule] < 0 && !mode.moves[cursor.rule]))) {
    // The text is cut so that `^` matches after the mark, as it would in the same file without one.
    replaceText(cursor, text.slice(1));
    cursor.base = 1;
    return true;
  }
  if (atMark) cursor.lineStart = 1;
  if (end < 0) refuseUnmatched(cursor);
  else accept(cursor, mode, end);
  return true;
};

/**
 * Fills `cursor.found` up to `limit` tokens, or one more, and returns whether to call again. A fault is thrown
 * by the call after the one that met it, so that the tokens before it can be taken.
 */
export const findTokens = (cursor: Cursor, limit: number): boolean => {
  if (cursor.fault) throw faultAt(cursor, cursor.fault);
  while (cursor.position < cursor.text.length) {
    if (!step(cursor, limit)) return false;
    if (cursor.fault || cursor.found.count >= limit) return true;
  }
  if (cursor.final) endFaultyRun(cursor);
  return false;
};
