import { BYTE_ORDER_MARK, countLines, type Lines } from "./cursor.ts";
import { describeAt } from "./error.ts";
import type { CursorState, Token, TokenCursor, Tokenizer } from "./token.ts";

/** A token as nearley hands it to a grammar. `start` and `end` count from the first `feed`. */
export type NearleyToken<Item = Token> = Item & {
  /** The text that was matched, which nearley compares with a grammar's literals. */
  text: string;
  /** As in moo: the index in the text of this `feed`. */
  offset: number;
  line: number;
  column: number;
  /** moo's name for `column`. */
  col: number;
  /** How many lines end in the token. */
  lineBreaks: number;
  toString(): string;
};

/** What nearley keeps from one `feed` for the next. Its `offset` counts from the first. */
export interface NearleyState extends CursorState {
  /** Whether the text ended in `\r`, so that a `\n` after it ends no further line. */
  afterReturn: boolean;
}

/** The interface that nearley expects of a lexer. */
export interface NearleyLexer<Item = Token> {
  reset(chunk?: string, state?: NearleyState): void;
  next(): NearleyToken<Item> | undefined;
  save(): NearleyState;
  formatError(token?: NearleyToken<Item>, message?: string): string;
  has(type: string): boolean;
}

function tokenToString(this: Token<unknown, unknown>): string {
  return String(this.value);
}

/**
 * Adapts a tokenizer to nearley. Each `feed` ends a token, and the modes and lines carry on to the next.
 *
 * @example
 * const lexer = nearleyLexer(tokenizer({ number: /\d+/, plus: "+" }, { skip: /\s+/ }));
 * new nearley.Parser(grammar, { lexer }).feed("1 + 2");
 */
export const nearleyLexer = <Item extends Token<unknown, unknown>, Mode>(
  lexer: Tokenizer<Item, Mode>,
): NearleyLexer<Item> => {
  if (typeof lexer?.cursor !== "function") throw new TypeError("nearleyLexer takes what tokenizer() returns");
  let cursor: TokenCursor<Item, Mode>;
  let lines: Lines;
  /** The length of the earlier chunks. */
  let base: number;
  /** The state that this chunk began with, until it has given a token. */
  let unused: NearleyState | undefined;
  /** How much of the chunk has been read. */
  let taken: number;

  const self: NearleyLexer<Item> = {
    reset(chunk = "", state) {
      cursor = lexer.cursor(chunk);
      base = state?.offset ?? 0;
      taken = 0;
      unused = chunk ? state : undefined;
      const lineStart = +(chunk.charCodeAt(0) === BYTE_ORDER_MARK);
      lines = { text: chunk, line: 1, lineStart, counted: 0 };
      if (!state) return;
      // A line that ends in `\r\n` across two chunks was counted at its `\r`.
      const line = state.line - +(state.afterReturn && chunk[0] === "\n");
      cursor.restore({ ...state, offset: 0, line });
      lines.line = line;
      lines.lineStart += 1 - state.column;
    },
    next() {
      const token = cursor.next();
      if (!token) {
        taken = lines.text.length;
        // After a chunk without tokens nearley saves nothing, and passes the old state again.
        if (unused) Object.assign(unused, { below: undefined, after: undefined }, self.save());
        unused = undefined;
        return undefined;
      }
      const { type, value, start, end } = token;
      const column = countLines(lines, start);
      const { line } = lines;
      countLines(lines, end);
      taken = end;
      unused = undefined;
      const made: NearleyToken<Token<unknown, unknown>> = {
        type,
        value,
        text: lines.text.slice(start, end),
        start: base + start,
        end: base + end,
        offset: start,
        line,
        column,
        col: column,
        lineBreaks: lines.line - line,
        toString: tokenToString,
      };
      return made as NearleyToken<Item>;
    },
    save() {
      const column = countLines(lines, taken);
      const afterReturn = taken === lines.text.length && lines.text[taken - 1] === "\r";
      return { ...cursor.save(), offset: base + taken, line: lines.line, column, afterReturn };
    },
    formatError(token, message = "Syntax error") {
      const { line, column } = token ?? self.save();
      return describeAt(message, lines.text, token?.offset ?? taken, line, column);
    },
    has: (type) => lexer.names.includes(type),
  };
  self.reset();
  return self;
};
