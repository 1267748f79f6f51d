import { type Draft, draftOf, type Edit, splice } from "./draft.ts";
import type { Fail } from "./errors.ts";
import { escapeChar, escapeText, hexEscape, isDigit, isLoneSurrogate, scan } from "./escape.ts";
import { UNICODE, UNICODE_SETS } from "./flags.ts";
import { HOLE } from "./grammars/scanner.ts";
import type { PatternText } from "./pattern-text.ts";
import { embed, type Piece } from "./piece.ts";
import { MARK_CLASS_ESCAPE, MARK_FRAGILE, type Mark } from "./reader.ts";

export interface Template<Check> {
  raw: readonly string[];
  pieces: readonly Piece<Check>[];
}

/** The pieces still to be put in, by their offset in the written pattern, rising. */
export type Holes<Check> = Map<number, string | PatternText<Check>>;

/** Resolves what every syntax needs resolved first: repeat counts, and the escapes of the template itself. */
export const readTemplate = <Check>({ raw, pieces }: Template<Check>, holes: Holes<Check>): Draft => {
  const edits: Edit[] = [];
  let offset = 0;
  raw.forEach((part, index) => {
    scan(part, false, (token, start): undefined => {
      const at = offset + start;
      if (token === "\\`") edits.push([at, at + 2, "`"]);
      if (token === "\\$" && part[start + 2] === "{") {
        edits.push([at, at + 2, HOLE], [at + 2, at + 3, HOLE]);
        holes.set(at, "$").set(at + 2, "{");
      }
    });
    offset += part.length;
    const piece = pieces[index];
    const next = raw[index + 1];
    if (typeof piece !== "number") {
      if (next !== undefined) holes.set(offset, piece);
    } else if (
      [...`${piece}`].every(isDigit) &&
      (part.endsWith("{") || (part.endsWith(",") && (next[0] === "}" || next.startsWith("\\}"))))
    ) {
      edits.push([offset, offset + HOLE.length, `${piece}`]);
    } else holes.set(offset, `${piece}`);
    offset += HOLE.length;
  });
  return splice(draftOf(raw.join(HOLE)), edits);
};

/** Where the pieces stand in a draft. The same text that the user wrote is no hole. */
export const findHoles = ({ source, origin }: Draft, holes: Holes<unknown>): number[] => {
  const positions: number[] = [];
  for (let at = source.indexOf(HOLE); at >= 0; at = source.indexOf(HOLE, at + 1)) {
    if (holes.has(origin(at))) positions.push(at);
  }
  return positions;
};

/**
 * Makes the draft fit to parse. A single character can be written out without regard to its place. Any
 * other piece becomes `\w`, which is valid exactly where the piece is, and which the parser marks.
 */
export const plugHoles = (draft: Draft, holes: Holes<unknown>, mode: number): Draft =>
  splice(
    draft,
    findHoles(draft, holes).map((at) => {
      const piece = holes.get(draft.origin(at));
      const single =
        typeof piece === "string" &&
        (mode & UNICODE ? [...piece].length === 1 && !isLoneSurrogate(piece) : piece.length === 1);
      return [at, at + HOLE.length, single ? escapeText(piece) : "\\w"];
    }),
  );

/** Puts each piece in the place of its `\w`, and adds the pieces' checks to `checks`. */
export const fillHoles = <Check>(
  draft: Draft,
  holes: Holes<Check>,
  marks: Mark[],
  checks: Check[],
  fail: Fail,
): Draft => {
  const edits: Edit[] = [];
  /** The holes whose pieces have groups. A call in Perl's grammar repeats the holes of its group. */
  const capturing = new Set<number>();
  let groupsOfPieces = 0;
  for (const [kind, start, end, value, mode] of marks) {
    const piece = kind === MARK_CLASS_ESCAPE ? holes.get(draft.origin(start)) : undefined;
    let text: string;
    if (kind === MARK_FRAGILE) text = hexEscape(value);
    else if (piece === undefined) continue;
    else if (typeof piece !== "string") {
      if (value < 0) fail("A pattern cannot stand in a class", "brack", start);
      const [unit, names] = embed(piece, mode, value + groupsOfPieces);
      if (capturing.has(draft.origin(start)))
        fail("A pattern with groups cannot stand in a called group", "group", start);
      if (names.length > 1) capturing.add(draft.origin(start));
      text = unit;
      groupsOfPieces += names.length - 1;
      checks.push(...(piece.checks ?? []));
    } else if (value >= 0) text = `(?:${[...piece].map(escapeChar).join("")})`;
    else if (mode & UNICODE_SETS) text = `[${escapeText(piece)}]`;
    // An empty string must not let a `^` after it open the class.
    else text = escapeText(piece) || (draft.source[end] === "^" ? "\\" : "");
    edits.push([start, end, text]);
  }
  return splice(draft, edits);
};
