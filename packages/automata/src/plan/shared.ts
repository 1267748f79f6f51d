// The choices that the build and the runtime engine both make.

import { ANY_LENGTH, type RequiredStrings, SHORT_TEXT } from "@regex-aot/runtime";
import { children, type Node, type Pattern, sequence, sizeOf, someNode } from "@regex-aot/syntax";
import { literalPrefilter, type PlainPrefilter, type Rated } from "../prefilter/candidates.ts";
import { requiredItems } from "../prefilter/required-literal.ts";
import { type Clause, chanceOf, requiredStrings } from "../prefilter/required-strings.ts";
import type { SafeLengths } from "../proofs/allowance.ts";
import { isRegular, isSticky, lengthOf, literalOf } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { NO_UNIT, unitsOfSymbols } from "../tree/units.ts";

/** What every engine's plan says of its speed. */
export interface BreakEven {
  /** Up to this length of text, the host's RegExp is expected to be at least as quick as this matcher. */
  breakEven: number;
}

/** How the start of a match is found without reading the text backwards. */
export type KnownStart = { kind: "from" } | { kind: "fixed"; length: number };

/** With a longer shortest match, each DFA state holds so many threads that making it costs more than it saves. */
const MAX_DFA_MATCH_LENGTH = 500;
/** With more, one state can hold so many threads that a short text costs tens of megabytes. */
const MAX_DFA_BRANCHINGS = 20_000;
/** With a wider count, as in `.{0,200}`, nearly every character of a text makes a new state. */
const MAX_DFA_COUNT = 48;
/** Past this length, engines' `indexOf` can take time that grows with the product of the two lengths. */
const MAX_LITERAL_LENGTH = 250;

/** The one string that the pattern matches, if `indexOf` may search for it. */
export const soughtLiteral = (pattern: Pattern<unknown>): string | undefined => {
  if (isSticky(pattern) || lengthOf(pattern.tree)[1] > MAX_LITERAL_LENGTH) return undefined;
  const literal = literalOf(pattern.tree);
  // A piece read by code unit could begin inside a pair, where a search under flag `u` may not.
  return literal && literal.charCodeAt(0) >> 10 !== 0xdc00 >> 10 ? literal : undefined;
};

/** The choices and optional iterations, with counted repeats written out. */
const countBranchings = (node: Node): number => {
  const inside = children(node).reduce((count, child) => count + countBranchings(child), 0);
  if (node.kind !== "repeat") return inside + +(node.kind === "choice");
  const copies = node.max < Infinity ? node.max : node.min + 1;
  return copies * inside + copies - node.min;
};

export const hasWideCount = (tree: Node): boolean =>
  someNode(
    tree,
    (node) => node.kind === "repeat" && node.max < Infinity && node.max - node.min > MAX_DFA_COUNT,
  );

export const suitsLazyDfa = ({ tree }: Pattern<unknown>): boolean =>
  isRegular(tree) &&
  lengthOf(tree)[0] <= MAX_DFA_MATCH_LENGTH &&
  countBranchings(tree) <= MAX_DFA_BRANCHINGS &&
  !hasWideCount(tree);

/** The start, where the search or the end gives it away. */
export const knownStart = (pattern: Pattern<unknown>): KnownStart | undefined => {
  if (triesOnce(pattern)) return { kind: "from" };
  const [min, max] = lengthOf(pattern.tree);
  return min < max ? undefined : { kind: "fixed", length: min };
};

/** If anything at all may stand before a string, it only shows whether there can be a match. One nearer the start skips. */
export const usefulLiteral = (tree: Node): Rated<PlainPrefilter> | undefined => {
  const best = literalPrefilter(tree);
  if (!best || best[0].max < Infinity || sizeOf(unitsOfSymbols(best[0].before)) < NO_UNIT) return best;
  const items = requiredItems(tree);
  const bounded = items.slice(
    0,
    items.findIndex((item) => lengthOf(item)[1] === Infinity),
  );
  return literalPrefilter(sequence(bounded)) ?? best;
};

/** JavaScript reads a character more slowly than the host does, so a matcher wins only if it leaves most unread. */
export const breakEvenOf = (skipsText: unknown): number => (skipsText ? SHORT_TEXT : ANY_LENGTH);

/** Safe lengths as the tier compares them: even an empty text must not reach the host if nothing is proved. */
export const limitsOf = ({ search, loop }: SafeLengths, capacity: number): SafeLengths => ({
  search: Math.min(search || -1, capacity, ANY_LENGTH),
  loop: Math.min(loop || -1, capacity, ANY_LENGTH),
});

/** Each string takes a search of the text, so only a few are worth it. */
const MAX_REQUIRED_CLAUSES = 3;
const MAX_REQUIRED_ALTERNATIVES = 32;
/** A clause that is likelier than this at each place is in nearly every text. */
const COMMON_CLAUSE = 0.05;

/** In searches for one string. */
const COST_OF_LOWER_CASE = 3;

export const isCommon = (clause: Clause): boolean => chanceOf(clause) > COMMON_CLAUSE;

const usefulClauses = (tree: Node, lowerCase: boolean): Clause[] => {
  const clauses: Clause[] = [];
  for (const clause of requiredStrings(tree, lowerCase)) {
    const addsLittle =
      clauses.length > 0 &&
      (isCommon(clause) || clauses.some((kept) => clause.some((text) => kept[0]?.includes(text))));
    if (clause.length <= MAX_REQUIRED_ALTERNATIVES && !addsLittle) clauses.push(clause);
  }
  return clauses.slice(0, MAX_REQUIRED_CLAUSES);
};

/** The strings to look for in a text that is too long for the host, before any matcher runs. */
export const planRequired = ({ tree, flags, partial }: Pattern<unknown>): RequiredStrings | undefined => {
  if (partial) return undefined;
  const exact = flags.includes("i") ? [] : usefulClauses(tree, false);
  const costOf = ([rarest]: Clause[]): number =>
    rarest ? rarest.length + (isCommon(rarest) ? MAX_REQUIRED_ALTERNATIVES : 0) : Infinity;
  // Lower case takes a copy of the text, but serves `[Bb][Oo][Tt]` with one string.
  const lowered = costOf(exact) > COST_OF_LOWER_CASE ? usefulClauses(tree, true) : [];
  if (costOf(lowered) + COST_OF_LOWER_CASE < costOf(exact)) return [lowered, true];
  return exact.length ? [exact, false] : undefined;
};
