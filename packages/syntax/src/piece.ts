import type { GroupNames, Predicate } from "@regex-aot/runtime";
import { draftOf, type Edit, splice } from "./draft.ts";
import { failIn } from "./errors.ts";
import { hexEscape } from "./escape.ts";
import { DOT_ALL, IGNORE_CASE, MULTILINE, modeOf, modifierOpener, UNICODE } from "./flags.ts";
import { parse } from "./parse.ts";
import type { PatternText } from "./pattern-text.ts";
import { MARK_BACKREF, MARK_FRAGILE } from "./reader.ts";

/** What may stand in a template's `${…}`. */
export type Piece<Check = Predicate> = string | number | PatternText<Check>;

/**
 * Writes `piece` as one unit that keeps its meaning where `outerMode` holds and `groupsBefore` groups have
 * opened. Also gives its groups.
 */
export const embed = (
  { source, flags, canonical }: PatternText<unknown>,
  outerMode: number,
  groupsBefore: number,
): [text: string, names: GroupNames] => {
  const fail = failIn(source);
  const own = parse(source, modeOf(flags), canonical, fail);
  let { mode } = own;

  // A modifier is written only where it matters, since most hosts refuse it.
  for (const bits of [UNICODE, IGNORE_CASE, MULTILINE, DOT_ALL]) {
    const adopted = (mode & ~bits) | (outerMode & bits);
    try {
      if (
        adopted !== mode &&
        JSON.stringify(parse(source.slice(own.bodyStart), adopted, canonical, fail).tree) ===
          JSON.stringify(own.tree)
      ) {
        mode = adopted;
      }
    } catch {
      // Under the outer flags it is not even valid.
    }
  }

  const edits: Edit[] = [[0, own.bodyStart, ""]];
  for (const [kind, start, end, value] of own.marks) {
    if (kind === MARK_FRAGILE) edits.push([start, end, hexEscape(value)]);
    if (kind === MARK_BACKREF && value) edits.push([start, end, `\\${value + groupsBefore}`]);
  }
  const body = splice(draftOf(source), edits).source;
  const [, notEmpty] = own.directives;
  return [`${modifierOpener(outerMode, mode)}${notEmpty ? `(*NOTEMPTY:${body})` : body})`, own.names];
};

/** The piece that matches where `piece` does and `check` agrees. */
export const checkPiece = <Check>(piece: PatternText<Check>, check: Check): PatternText<Check> => ({
  source: `(*CHECK:${embed(piece, modeOf(piece.flags), 0)[0]})`,
  flags: piece.flags,
  checks: [check, ...(piece.checks ?? [])],
  canonical: true,
});
