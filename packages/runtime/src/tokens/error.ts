import { type Cursor, countLines, isLineEnd } from "./cursor.ts";
import type { Token } from "./token.ts";

/** Text that the rules cannot turn into tokens. */
export class TokenizeError extends SyntaxError {
  /** Where the fault starts, as an index into the whole text. */
  declare readonly offset: number;
  /** The line of `offset`, from 1. */
  declare readonly line: number;
  /** The column of `offset` in UTF-16 code units, from 1. */
  declare readonly column: number;
  /** From a stream: the tokens before the fault that the failing call could not return. */
  declare tokens?: Token<unknown>[];

  constructor(message: string, offset: number, line: number, column: number) {
    super(message);
    Object.assign(this, { name: "TokenizeError", offset, line, column });
  }
}

/** How much of a long line an error shows on either side of the fault. */
export const CONTEXT = 120;

/** A message that gives the line and column of `index`, and shows that line. */
export const describeAt = (
  cause: string,
  text: string,
  index: number,
  line: number,
  column: number,
): string => {
  const shown = Math.min(column - 1, CONTEXT, index);
  const before = text.slice(index - shown, index);
  let end = index;
  while (end < text.length && end < index + CONTEXT && !isLineEnd(text.charCodeAt(end))) end++;
  const cut = shown < column - 1 ? "…" : "";
  const indent = Array.from(cut + before, (char) => (char === "\t" ? char : " ")).join("");
  return `${cause} at line ${line}, column ${column}:\n${cut}${before}${text.slice(index, end)}\n${indent}^`;
};

/** The error for a fault at the cursor. */
export const faultAt = (cursor: Cursor, cause: string): TokenizeError => {
  const { text, position } = cursor;
  const column = countLines(cursor, position);
  const { line } = cursor;
  return new TokenizeError(
    describeAt(cause, text, position, line, column),
    cursor.base + position,
    line,
    column,
  );
};
