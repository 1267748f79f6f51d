import { type Cursor, countLines, endsLine, isLineEnd } from "./cursor.ts";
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

/** Adds fields to whatever was thrown, if it can take them, and returns it. */
export const annotate = (error: unknown, fields: object): unknown => {
  for (const [name, value] of Object.entries(fields)) Reflect.set(Object(error), name, value);
  return error;
};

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

/** The place of any index, found from the lines that the cursor has counted. It leaves those as they are. */
export const placeAt = (cursor: Cursor, index: number): Pick<TokenizeError, "offset" | "line" | "column"> => {
  const { text, line, lineStart, counted } = cursor;
  const lines = { text, line, lineStart, counted };
  if (index < lineStart) {
    let start = index;
    while (start > 0 && !endsLine(text, start - 1)) start--;
    for (let at = index; at < lineStart; at++) lines.line -= +endsLine(text, at);
    // A byte-order mark that is still in the text takes no column.
    lines.lineStart = start || +(!cursor.base && text.startsWith("\ufeff"));
  }
  const column = countLines(lines, index);
  return { offset: cursor.base + index, line: lines.line, column };
};

/** The error for a fault at the cursor, or at another index. */
export const faultAt = (cursor: Cursor, cause: string, index = cursor.position): TokenizeError => {
  // A parser may catch any number of faults, and each counts the lines from here.
  countLines(cursor, cursor.position);
  const { offset, line, column } = placeAt(cursor, index);
  return new TokenizeError(describeAt(cause, cursor.text, index, line, column), offset, line, column);
};
