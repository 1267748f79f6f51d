import type { Chunk } from "../text/decode.ts";
import type { TokenizeError } from "./error.ts";
import type { StreamOptions } from "./feed.ts";

/** One piece of the text. */
export interface Token<Type = string, Value = string> {
  /** The name of the rule that matched. */
  type: Type;
  /** The text from `start` to `end`, or what the rule's `value` makes of it. */
  value: Value;
  /** The index of the first UTF-16 code unit. */
  start: number;
  /** The index after the last one. */
  end: number;
}

/** A token made with `positions: true`. */
export interface PositionedToken<Type = string, Value = string> extends Token<Type, Value> {
  /** The line of `start`, from 1. */
  line: number;
  /** The column of `start` in UTF-16 code units, from 1. */
  column: number;
}

/** Tokens without objects: token `i` spans `starts[i]` to `ends[i]`. Each array has `count` entries. */
export interface TokenOffsets {
  count: number;
  /** Indices into the tokenizer's `names`. */
  types: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** Takes text in chunks, and gives the tokens that the whole text would. */
export interface TokenStream<Item = Token> {
  /** Adds characters or bytes, and returns the tokens that no later text can change. */
  write(chunk: Chunk): Item[];
  /** Ends the text, and returns the remaining tokens. */
  end(): Item[];
}

/** The modes that `pop` returns to. */
export interface SavedStack {
  /** The outermost first. */
  stack: readonly string[];
  /** Past 32 modes, those further out. States share this part, so that saving one takes no longer as the stack grows. */
  below?: SavedStack;
}

/** Where a cursor stands, as plain data. */
export interface CursorState extends SavedStack {
  offset: number;
  /** The line and column of `offset`, from 1. */
  line: number;
  column: number;
  mode: string;
  /** With the option `separator`: which of the two came last, if either did. */
  after?: "token" | "separator";
}

/** Where a cursor begins. */
export interface CursorOptions<Mode = string> {
  /** An index into the text. The default is 0. */
  start?: number;
  /** The default is `"main"`. */
  mode?: Mode;
}

type TypeOf<Item> = (Item & Token<unknown, unknown>)["type"];

/** The members of a union of tokens that can have one of these types. */
type OfType<Item, Type> = Item extends { type: infer Own }
  ? [Own] extends [Type]
    ? Item
    : [Type & Own] extends [never]
      ? never
      : Item & { type: Type }
  : never;

/** Reads a text one token at a time, as a parser directs. A call that throws leaves it where it was. */
export interface TokenCursor<Item = Token, Mode = string> {
  /** The end of the last token taken; at first, the start. */
  readonly offset: number;
  /** The current mode. */
  readonly mode: Mode;
  /** Takes the next token, or gives `undefined` at the end. With `mode`, that mode's rules read this one token. */
  next(mode?: Mode): Item | undefined;
  /** The token that `next` would take. */
  peek(mode?: Mode): Item | undefined;
  /** Takes the next token if it has one of these types. Otherwise throws a `TokenizeError`, and does not move. */
  expect<const Type extends TypeOf<Item>>(...types: Type[]): OfType<Item, Type>;
  /** An error, for the caller to throw, that shows the line of `token` or else of the next token. */
  error(message: string, token?: { start: number }): TokenizeError;
  /** Enters a mode, and remembers the current one. */
  push(mode: Mode): void;
  /** Returns to the mode that the last `push` left. */
  pop(): void;
  save(): CursorState;
  /** Goes to a saved state, which may come from a cursor over another text. */
  restore(state: CursorState): void;
}

/** A set of token rules, ready to run on any number of texts. */
export interface Tokenizer<Item extends Token<unknown, unknown> = Token, Mode = string> {
  /** Every token type, in the order of the rules. The `types` of `scan` are indices into it. */
  readonly names: readonly Item["type"][];
  /** All the tokens of `text`. */
  tokenize(text: string): Item[];
  /** The tokens of `text`, each found when it is asked for. */
  iterate(text: string): IterableIterator<Item>;
  /** The types and offsets of the tokens of `text`, with no allocation for each token. */
  scan(text: string): TokenOffsets;
  /** Starts on a text that arrives in chunks. */
  stream(options?: StreamOptions): TokenStream<Item>;
  /** A reader of `text` for a parser to drive. */
  cursor(text: string, options?: CursorOptions<Mode>): TokenCursor<Item, Mode>;
}
