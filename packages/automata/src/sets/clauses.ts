// The required strings of a pattern, in the form in which a set seeks them.

import { foldUnit, MAX_STRING_LENGTH } from "@regex-aot/runtime";
import {
  ANY_UNIT,
  type CharSet,
  children,
  choice,
  mapChildren,
  membersOf,
  type Node,
  type Pattern,
  type SetNode,
  sequence,
  setNode,
  sizeOf,
  UNIT_END,
  unionAll,
} from "@regex-aot/syntax";
import { placeAfter, requiredItems } from "../prefilter/required-literal.ts";
import { type Clause, requiredStrings } from "../prefilter/required-strings.ts";
import { consumedSymbols, isAssertion } from "../tree/analysis.ts";
import { triesOnce } from "../tree/search-trees.ts";
import { ALL_SYMBOLS } from "../tree/symbol-sets.ts";

/** A larger set has too many spellings, even with its cases folded together. */
const MAX_FOLDED_SET = 8;
const MAX_COMPARISONS = 4096;
const UNSPELLED = /*#__PURE__*/ setNode(ANY_UNIT);
/** Most nodes of a list are single characters, so they share their folded nodes. */
const byteNodes: SetNode[] = [];

const byteNode = (unit: number): SetNode => {
  const byte = foldUnit(unit);
  byteNodes[byte] ??= setNode([byte, byte + 1]);
  return byteNodes[byte];
};

const foldedSet = ({ set }: SetNode): Node => {
  if (set.length === 2 && set[0] + 1 === set[1] && set[0] < UNIT_END) return byteNode(set[0]);
  if (sizeOf(set) > MAX_FOLDED_SET) return UNSPELLED;
  const chars = membersOf(set);
  if (set[set.length - 1] > UNIT_END) {
    const unitsOf = (char: number): string[] => String.fromCodePoint(char).split("");
    return choice(chars.map((char) => sequence(unitsOf(char).map((unit) => byteNode(unit.charCodeAt(0))))));
  }
  const nodes = [...new Set(chars.map(byteNode))];
  return nodes.length === 1 ? nodes[0] : setNode(unionAll(nodes.map((node) => node.set)));
};

/** A tree that matches the folded form of every text that `node` consumes. Lookarounds are left as they are. */
const folded = (node: Node): Node => {
  if (node.kind === "set") return foldedSet(node);
  if (node.kind === "nonEmpty" || node.kind === "check") return folded(node.body);
  return isAssertion(node) ? node : mapChildren(node, folded);
};

const clausesIn = (node: Node): Clause[] =>
  requiredStrings(folded(node), false).map((clause) =>
    clause.map((text) => text.slice(0, MAX_STRING_LENGTH)),
  );

/** The clauses that a text must satisfy for the pattern to match in it. What a lookaround needs counts too. */
export const foldedClauses = ({ tree, partial }: Pattern<unknown>): Clause[] => {
  if (partial) return [];
  const looked = (tree.kind === "sequence" ? tree.items : [tree]).filter(
    (item) => item.kind === "look" && !item.negate,
  );
  return [tree, ...looked.flatMap(children)].flatMap(clausesIn);
};

/** The one clause of a pattern that is a string. Its hit stands at a known place in the match. */
export const literalClause = (literal: string): Clause => [
  String.fromCharCode(
    ...literal
      .slice(0, MAX_STRING_LENGTH)
      .split("")
      .map((unit) => foldUnit(unit.charCodeAt(0))),
  ),
];

/** Whether a text that satisfies `clause` must satisfy `other`. Long clauses are not compared. */
export const implies = (clause: Clause, other: Clause): boolean =>
  clause.length * other.length <= MAX_COMPARISONS &&
  clause.every((text) => other.some((part) => text.includes(part)));

/** So few starts are tried sooner than they are ruled out. */
const SHORT_REACH = 32;

/**
 * How far ahead of a hit of `clause` a match can start, and over which symbols if that matters. There is no answer for a
 * pattern that the general matcher cannot run alone, or whose clause lies outside its match.
 */
export const nearHitsOf = (
  pattern: Pattern<unknown>,
  clause: Clause,
): [reach: number, before: CharSet] | undefined => {
  if (triesOnce(pattern) || pattern.longest || pattern.checks.length) return undefined;
  const items = requiredItems(pattern.tree);
  const strings = new Set(clause);
  const holdsHit = (count: number): boolean =>
    clausesIn(sequence(items.slice(0, count))).some(
      (own) => own.every((text) => strings.has(text)) || implies(own, clause),
    );
  if (!holdsHit(items.length)) return undefined;
  let enough = items.length;
  for (let tooFew = 0; enough > tooFew + 1; ) {
    const count = (tooFew + enough) >> 1;
    if (holdsHit(count)) enough = count;
    else tooFew = count;
  }
  const prefix = items.slice(0, enough);
  const reach = placeAfter(prefix).max - 1;
  return [reach, reach > SHORT_REACH ? consumedSymbols(sequence(prefix)) : ALL_SYMBOLS];
};
