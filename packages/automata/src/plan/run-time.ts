// The choices of the runtime engine, which cannot afford complete tables, generated code or SIMD kernels.
import { children, type Node, type Pattern } from "@regex-aot/syntax";
import { literalPrefilter, type PlainPrefilter, placesIn, unitsPrefilter } from "../prefilter/candidates.ts";
import { isRegular, isSticky, lengthOf, literalOf } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { MAX_SOUGHT_UNITS } from "../tree/units.ts";

/** The ways to match that need no generated code. */
export type RuntimeStrategy = "literal" | "lazy-dfa" | "general";

/** With a longer shortest match, each DFA state holds so many threads that making it costs more than it saves. */
const MAX_DFA_MATCH_LENGTH = 500;
/** With more, one state can hold so many threads that a short text costs tens of megabytes. */
const MAX_DFA_BRANCHINGS = 20_000;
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

export const suitsLazyDfa = ({ tree }: Pattern<unknown>): boolean =>
  isRegular(tree) && lengthOf(tree)[0] <= MAX_DFA_MATCH_LENGTH && countBranchings(tree) <= MAX_DFA_BRANCHINGS;

export const chooseAtRunTime = (pattern: Pattern<unknown>): RuntimeStrategy => {
  if (soughtLiteral(pattern)) return "literal";
  return suitsLazyDfa(pattern) ? "lazy-dfa" : "general";
};

export const prefilterAtRunTime = (pattern: Pattern<unknown>): PlainPrefilter | undefined => {
  if (triesOnce(pattern)) return undefined;
  const { tree } = pattern;
  return (literalPrefilter(tree) ?? unitsPrefilter(placesIn(tree, false), MAX_SOUGHT_UNITS))?.[0];
};
