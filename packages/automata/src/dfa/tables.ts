import { RESUME_AFTER_MATCH, RESUME_ALWAYS, RESUME_NEVER } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { isAnchored, isSticky, lengthOf } from "../tree/analysis.ts";
import { attemptTree, searchTree, triesOnce } from "../tree/search-trees.ts";
import { minimise } from "./minimise.ts";
import { completeDfa, overshoots, type TableDfa } from "./table-dfa.ts";

/** The complete DFAs that find the span of a match. */
export interface SearchTables {
  /** Finds the end. A pattern that must end where the text does needs none. */
  forward?: TableDfa;
  /** One of the runtime's `RESUME_` values. */
  resumes: number;
  /** Finds the start, unless the end or the start of the search gives it away. */
  reverse?: TableDfa;
}

/** Minimising seldom shrinks a DFA by more than this factor, so a larger one is not worth finishing. */
const MINIMISING_GAIN = 3;

/** An entry packs into a byte or two. */
const bytesOf = (dfa?: TableDfa): number =>
  dfa
    ? dfa.rows.length * dfa.rows[0].length * (dfa.rows.length > 16 ? 1.5 : 1) + 3 * dfa.alphabet.bounds.length
    : 0;

/** The tables for a regular pattern, if they fit in `budget` bytes. Without `spans`, they only tell if it matches. */
export const searchTables = (
  pattern: Pattern<unknown>,
  spans: boolean,
  budget: number,
): SearchTables | undefined => {
  const maxEntries = MINIMISING_GAIN * budget;
  const minimal = (dfa?: TableDfa): TableDfa | undefined => dfa && minimise(dfa);
  const once = triesOnce(pattern);
  const [min, max] = lengthOf(pattern.tree);
  const fromEnd = !once && isAnchored(pattern.tree, false);
  const tables: SearchTables = { resumes: RESUME_NEVER };

  if (!fromEnd) {
    const program = compileProgram([searchTree(pattern)]);
    tables.forward = minimal(completeDfa(program, false, maxEntries));
    if (spans && tables.forward && !isAnchored(pattern.tree, true) && overshoots(tables.forward, once)) {
      tables.resumes = isSticky(pattern) ? RESUME_ALWAYS : RESUME_AFTER_MATCH;
      tables.forward = minimal(completeDfa(program, false, maxEntries, true));
    }
    if (!tables.forward) return undefined;
  }
  if (fromEnd || (spans && !once && min < max)) {
    tables.reverse = minimal(completeDfa(compileProgram([attemptTree(pattern)], 0, true), true, maxEntries));
    if (!tables.reverse) return undefined;
  }
  return bytesOf(tables.forward) + bytesOf(tables.reverse) <= budget ? tables : undefined;
};
