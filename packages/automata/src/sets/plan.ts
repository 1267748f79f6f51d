import type { FilterTables, Program } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { coreOf } from "../plan/core.ts";
import { soughtLiteral, suitsLazyDfa } from "../plan/shared.ts";
import { type Clause, chanceOf } from "../prefilter/required-strings.ts";
import { compileProgram } from "../program/compile-program.ts";
import { searchTree } from "../tree/search-trees.ts";
import { foldedClauses, implies, literalClause } from "./clauses.ts";

/** What the plan of a set needs to know of a pattern. It is small, so that a long list need not keep its trees. */
export interface Traits {
  clauses: Clause[];
  /** The one string that the pattern matches, if a comparison can stand for the pattern. */
  literal: string | undefined;
  suitsDfa: boolean;
}

/** How a set finds its candidates. Each pattern is in `always`, in `shared`, or nominated by the filter. */
export interface SelectionPlan {
  always: number[];
  shared: number[];
  filter: FilterTables | undefined;
  /** For each pattern of the filter, the clause that nominates it. */
  nominators: (Clause | undefined)[];
}

/** Fewer patterns are asked sooner one by one than JavaScript can read the text. */
const MIN_FILTERED = 10;
const MIN_SHARED = 4;
/** So many patterns that could share the DFA are asked alone. A loop that ends at one of them reads little of the text. */
const AHEAD_OF_DFA = 2;

const MAX_CLAUSES = 4;
/** A further clause that is likelier than this at each place would cost more in hits than it saves. */
const MAX_CHANCE = 0.005;
/** A string that many patterns of a list require is what their texts are made of. Each of them adds this much chance. */
const CHANCE_PER_USE = 0.0001;

const isInMostTexts = (text: string): boolean =>
  text.length === 1 && "abcdefghijklmnopqrstuvwxyz0123456789 ".includes(text);

export const traitsOf = (pattern: Pattern<unknown>): Traits => {
  const { names, flags, partial } = pattern;
  const isBare = names.length === 1 && !partial && !flags.includes("d");
  const literal = isBare ? soughtLiteral(pattern) : undefined;
  const all = literal ? [literalClause(literal)] : foldedClauses(pattern);
  const clauses = all.filter((clause) => !clause.some(isInMostTexts));
  return {
    clauses,
    literal,
    suitsDfa: !clauses.length && !partial && suitsLazyDfa(pattern),
  };
};

/** The clauses that are worth seeking, the one that should nominate the pattern first. */
const chooseClauses = (clauses: Clause[], uses: ReadonlyMap<string, number>): Clause[] => {
  if (clauses.length < 2) return clauses;
  const costOf = (clause: Clause): number =>
    chanceOf(clause) + CHANCE_PER_USE * clause.reduce((most, text) => Math.max(most, uses.get(text) ?? 0), 0);
  const ranked = clauses.map((clause) => ({ clause, cost: costOf(clause) }));
  ranked.sort((left, right) => left.cost - right.cost);
  let chosen: Clause[] = [];
  for (const { clause } of ranked) {
    if (chosen.length && (chanceOf(clause) > MAX_CHANCE || chosen.some((kept) => implies(kept, clause))))
      continue;
    // A clause that says all that the first one does takes its place.
    chosen = chosen.length && implies(clause, chosen[0]) ? [clause, ...chosen.slice(1)] : [...chosen, clause];
    if (chosen.length === MAX_CLAUSES) break;
  }
  return chosen;
};

const tablesOf = (chosen: Clause[][]): FilterTables => {
  const strings = [...new Set(chosen.flat(2))].sort();
  const numbers = new Map(strings.map((text, index) => [text, index]));
  const clauses: number[] = [];
  for (const own of chosen) {
    clauses.push(own.length);
    for (const clause of own) {
      const sorted = [...new Set(clause)].sort();
      clauses.push(sorted.length);
      for (const text of sorted) clauses.push(numbers.get(text) as number);
    }
  }
  return { strings, clauses: new Int32Array(clauses) };
};

export const planSelection = (list: readonly Traits[]): SelectionPlan => {
  const where = (test: (traits: Traits, pattern: number) => unknown): number[] =>
    [...list.keys()].filter((pattern) => test(list[pattern], pattern));
  const uses = new Map<string, number>();
  for (const { clauses } of list)
    for (const text of new Set(clauses.flat())) uses.set(text, (uses.get(text) ?? 0) + 1);

  const hasFilter = where(({ clauses }) => clauses[0]?.length).length >= MIN_FILTERED;
  const chosen = list.map(({ clauses }) => (hasFilter ? chooseClauses(clauses, uses) : []));
  const regular = where(({ suitsDfa }) => suitsDfa).slice(AHEAD_OF_DFA);
  const shared = new Set(regular.length < MIN_SHARED ? [] : regular);
  return {
    always: where((_, pattern) => !chosen[pattern].length && !shared.has(pattern)),
    shared: [...shared],
    filter: hasFilter ? tablesOf(chosen) : undefined,
    nominators: chosen.map(([first]) => first),
  };
};

/** The program of the DFA that these patterns share. It tells only which of them match. */
export const sharedProgram = (patterns: readonly Pattern<unknown>[]): Program =>
  compileProgram(patterns.map((pattern) => searchTree(coreOf(pattern))));
