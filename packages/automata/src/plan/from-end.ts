// Where a pattern ends in `$`, direct code finds its starts by reading backwards from the end of the text or of a line.
import { ANY_UNIT, type CharSet, choice, type Node, type Pattern, subtract } from "@regex-aot/syntax";
import type { TableDfa } from "../dfa/table-dfa.ts";
import { searchTables } from "../dfa/tables.ts";
import { MAX_WALKED_SHARE } from "../prefilter/candidates.ts";
import { shareOf } from "../prefilter/share.ts";
import { consumedSymbols, isAnchored, isRegular, lengthOf, spine } from "../tree/analysis.ts";
import { unitsOfSymbols } from "../tree/units.ts";
import { isBudgetLowered, type Needs } from "./needs.ts";
import { hasWideCount } from "./shared.ts";

/** A match starts within `maxLength` of its end, or in the run of `units` before it, or where a reverse DFA says. */
export type Reach = { maxLength: number } | { units: CharSet } | { reverse: TableDfa };

export type FromEnd = Reach & {
  /** The units that end a line, if a match may end before one of them and not only where the text does. */
  lineEnds?: CharSet;
  /** Whether a match may instead start where the text or a line does, as in a trim. */
  orAtStart: boolean;
};

const LINE_ENDS: CharSet = [10, 11, 13, 14, 0x2028, 0x202a];
/** The reverse DFA comes on top of the code, so it gets only this many bytes. */
const REVERSE_BUDGET = 1024;

/** Whether the node is `^` or, with `behind` false, `$`, with or without flag `m`. */
const isLineEdge = (node: Node, behind: boolean): boolean =>
  node.kind === "look" &&
  node.negate &&
  node.behind === behind &&
  node.body.kind === "set" &&
  !node.body.unicode &&
  !subtract(subtract(ANY_UNIT, node.body.set), LINE_ENDS).length;

/** Whether every match begins where a line does, or with `behind` false, ends where one does. */
const isAtLineEdge = (node: Node, behind: boolean): boolean => {
  const outermost = spine(node).at(behind ? 0 : -1);
  if (outermost?.kind === "choice") return outermost.items.every((item) => isAtLineEdge(item, behind));
  return !!outermost && isLineEdge(outermost, behind);
};

/** The alternatives that touch the end, if all the others touch the start. */
const endingOf = (
  tree: Node,
  touches: (node: Node, behind: boolean) => boolean,
): [ending: Node, orAtStart: boolean] | undefined => {
  const [only, ...more] = spine(tree);
  const branches = only?.kind === "choice" && !more.length ? only.items : [tree];
  const later = branches.filter((branch) => touches(branch, false) || !touches(branch, true));
  const ending = choice(later);
  return later.length && touches(ending, false) ? [ending, later.length < branches.length] : undefined;
};

const reachOf = (ending: Node): Reach | undefined => {
  const [, maxLength] = lengthOf(ending);
  if (maxLength < Infinity) return { maxLength };
  const units = unitsOfSymbols(consumedSymbols(ending));
  return shareOf(units) <= MAX_WALKED_SHARE ? { units } : undefined;
};

const reverseOf = (pattern: Pattern<unknown>, ending: Node, needs: Needs): Reach | undefined => {
  if (needs.compact || isBudgetLowered(needs) || !isRegular(ending) || hasWideCount(ending)) return undefined;
  const reverse = searchTables({ ...pattern, tree: ending }, true, REVERSE_BUDGET)?.reverse;
  return reverse && { reverse };
};

export const planFromEnd = (pattern: Pattern<unknown>, needs: Needs): FromEnd | undefined => {
  const [ending, orAtStart = false] = endingOf(pattern.tree, isAnchored) ?? [];
  const reach = ending && (reachOf(ending) ?? reverseOf(pattern, ending, needs));
  return reach && { ...reach, orAtStart };
};

export const planFromLineEnds = ({ tree }: Pattern<unknown>, needs: Needs): FromEnd | undefined => {
  const [ending, orAtStart = false] = (!needs.compact && endingOf(tree, isAtLineEdge)) || [];
  const reach = ending && reachOf(ending);
  return reach && { ...reach, lineEnds: LINE_ENDS, orAtStart };
};
