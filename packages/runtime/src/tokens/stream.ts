import { DEAD } from "../dfa/dfa.ts";
import type { Predicate } from "../matcher.ts";
import { type Cursor, checkText, countLines, createCursor, replaceText } from "./cursor.ts";
import { CONTEXT, TokenizeError } from "./error.ts";
import type { Converter, Lexicon } from "./lexicon.ts";
import { bookmark, certainTie, stateAt, walk } from "./rule-dfa.ts";
import type { Token, TokenStream } from "./token.ts";
import { type Batches, joined, takeBatch } from "./tokenize.ts";

/** Up to this much held text is read again on every write. Beyond it, new text has to pay for the reading. */
const FREE_REREADING = 1024;
const REREADING_PER_UNIT = 8;

/** Drops the text that no token, lookbehind or error message can need. */
const dropText = (cursor: Cursor): void => {
  const needed = cursor.faultStart < 0 ? cursor.position : cursor.faultStart;
  const cut = Math.max(needed - cursor.lexicon.behind - CONTEXT, 0);
  countLines(cursor, cut);
  cursor.text = cursor.text.slice(cut);
  cursor.base += cut;
  cursor.position -= cut;
  cursor.counted -= cut;
  cursor.lineStart -= cut;
  if (cursor.faultStart >= 0) cursor.faultStart -= cut;
};

/** Moves a DFA that is waiting inside a token over more text, and returns whether it is still waiting. */
const stillOpen = (cursor: Cursor, text: string): boolean => {
  const mark = cursor.openMark;
  if (!mark) return false;
  const state = walk(mark.dfa, stateAt(mark), text, 0, text.length);
  const moved = state === DEAD ? undefined : bookmark(mark.dfa, state);
  cursor.openMark = moved && certainTie(moved) < 0 ? moved : undefined;
  return !!cursor.openMark;
};

export const streamWith = (
  lexicon: Lexicon,
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): TokenStream<Token<unknown>> => {
  const cursor = createCursor(lexicon, "", false, checks, converters);
  /** Text that the cursor has not been given yet. */
  let waiting = "";
  /** A last code unit that may be the first half of a pair. */
  let half = "";
  /** How much held text the next run reads again, not counting a token that the DFA follows by itself. */
  let rereading = 0;
  let failure: unknown;

  const checkOpen = (): void => {
    if (failure) throw failure;
    if (cursor.final) throw new TypeError("The token stream has already ended");
  };

  const run = (): Token<unknown>[] => {
    const batches: Batches = [];
    replaceText(cursor, cursor.text + waiting);
    waiting = "";
    try {
      while (takeBatch(cursor, batches));
    } catch (error) {
      if (error instanceof TokenizeError) error.tokens = joined(batches);
      failure = error;
      throw error;
    }
    dropText(cursor);
    rereading = cursor.openMark ? cursor.position : cursor.text.length;
    return joined(batches);
  };

  return {
    write(chunk) {
      checkOpen();
      let text = half + checkText(chunk);
      half = text.charCodeAt(text.length - 1) >> 10 === 0x36 ? text.slice(-1) : "";
      if (half) text = text.slice(0, -1);
      waiting += text;
      return stillOpen(cursor, text) || rereading > FREE_REREADING + REREADING_PER_UNIT * waiting.length
        ? []
        : run();
    },
    end() {
      checkOpen();
      cursor.final = true;
      waiting += half;
      return run();
    },
  };
};
