// Gives a cursor its text in chunks. Every stream runs on this, whether it makes tokens, matches or text.
import { DEAD } from "../dfa/dfa.ts";
import { RegexLimitError } from "../errors.ts";
import { type Chunk, createDecoder, type Encoding } from "../text/decode.ts";
import { endsInLead } from "../text/symbols.ts";
import { type Cursor, checkOptions, kindOf, readChoice, replaceText } from "./cursor.ts";
import { annotate } from "./error.ts";
import { bookmark, certainTie, stateAt, walk } from "./rule-dfa.ts";

/** The options of every stream. */
export interface StreamOptions {
  /** How chunks of bytes are read. The default is `"utf-8"`. */
  encoding?: Encoding;
  /** The most characters that may wait for a decision. The default is 16 million, and no limit for a tokenizer. */
  maxHeld?: number;
}

/** Takes a text in chunks, and gives in pieces what the whole text would give. */
export interface ChunkStream<Output> {
  /** Adds a chunk, and returns the output that no later text can change. */
  write(chunk: Chunk): Output;
  /** Ends the text, and returns the remaining output. */
  end(): Output;
}

/** What one kind of stream does with the cursor's text. */
export interface Consumer<Output> {
  /** How a message names what is matched. */
  subject: string;
  /** The default of that option. */
  maxHeld: number;
  /** The field of an error for the output that the failing call could not return. */
  field: "tokens" | "matches" | "output";
  /** Reads as far as is certain and drops what it can. Returns the index of the text that waits for a decision. */
  consume(): number;
  /** Hands over the output since the last call. `isLast` says that no more will be asked for. */
  collect(isLast: boolean): Output;
}

/** Up to this much held text is read again on every write. Beyond it, new text has to pay for the reading. */
const FREE_REREADING = 1024;
const REREADING_PER_UNIT = 8;

/** Moves a DFA that is waiting inside a match over more text, and returns whether it is still waiting. */
const stillOpen = (cursor: Cursor, text: string): boolean => {
  const mark = cursor.openMark;
  if (!mark) return false;
  const state = walk(mark.dfa, stateAt(mark), text, 0, text.length);
  const moved = state === DEAD ? undefined : bookmark(mark.dfa, state);
  cursor.openMark = moved && certainTie(moved) < 0 ? moved : undefined;
  return !!cursor.openMark;
};

export const feed = <Output>(
  cursor: Cursor,
  consumer: Consumer<Output>,
  options: StreamOptions = {},
): ChunkStream<Output> => {
  checkOptions(options, "stream", ["encoding", "maxHeld"]);
  const { maxHeld = consumer.maxHeld } = options;
  if (typeof maxHeld !== "number" || !(maxHeld >= 0))
    throw new RangeError('The option "maxHeld" must be a number from 0');
  const decoder = createDecoder(readChoice(options, "encoding", ["utf-8", "latin1", "utf8"]));
  /** Text that the cursor has not been given yet. */
  let waiting = "";
  /** A last code unit that may be the first half of a pair. */
  let half = "";
  /** How much of the cursor's text waits for a decision. */
  let held = 0;
  /** How much held text the next run reads again, not counting a match that the DFA follows by itself. */
  let rereading = 0;
  let failure: [error: unknown] | undefined;

  const run = (): void => {
    replaceText(cursor, cursor.text + waiting);
    waiting = "";
    const heldFrom = consumer.consume();
    const { base, text } = cursor;
    held = text.length - heldFrom;
    rereading = cursor.openMark ? cursor.position : text.length;
    if (decoder.faultAt >= 0) {
      const place = { byteOffset: decoder.faultAt, offset: base + text.length + half.length };
      throw annotate(new TypeError(`The input is not UTF-8 at byte offset ${decoder.faultAt}`), place);
    }
    if (held > maxHeld && !cursor.final) {
      const offset = base + heldFrom;
      const message = `${consumer.subject} holds more than "maxHeld", ${maxHeld} characters, from offset ${offset}`;
      throw annotate(new RegexLimitError(message, "space"), { offset });
    }
  };

  const take = (chunk: Chunk, isLast: boolean): Output => {
    if (failure) throw failure[0];
    if (cursor.final) throw new TypeError("The stream has already ended");
    // Unlike `instanceof`, the tag also fits an array from another realm.
    if (typeof chunk !== "string" && chunk?.[Symbol.toStringTag] !== "Uint8Array")
      throw new TypeError(`A chunk must be a string or a Uint8Array, not ${kindOf(chunk)}`);
    try {
      let text = half + decoder.decode(chunk, isLast);
      half = !isLast && endsInLead(text) ? text.slice(-1) : "";
      if (half) text = text.slice(0, -1);
      waiting += text;
      const isFaulty = decoder.faultAt >= 0;
      cursor.final = isLast && !isFaulty;
      const mayWait =
        stillOpen(cursor, text) || rereading > FREE_REREADING + REREADING_PER_UNIT * waiting.length;
      if (!mayWait || isLast || isFaulty || held + waiting.length > maxHeld) run();
    } catch (error) {
      failure = [error];
      throw annotate(error, { [consumer.field]: consumer.collect(true) });
    }
    return consumer.collect(isLast);
  };

  return { write: (chunk) => take(chunk, false), end: () => take("", true) };
};
