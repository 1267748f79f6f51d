import {
  attemptTree,
  compileProgram,
  isSticky,
  lengthOf,
  searchTree,
  type TableDfa,
  triesOnce,
} from "@regex-aot/automata";
import { RESUME_AFTER_MATCH, RESUME_ALWAYS } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { programCode } from "../emit/pack.ts";
import type { Scope } from "../emit/scope.ts";

/** An expression for the program of one attempt, with groups. */
export const attemptProgram = (pattern: Pattern<unknown>, scope: Scope): string =>
  programCode(compileProgram([attemptTree(pattern)], pattern.names.length), scope.target);

/** An expression for a general matcher. */
export const generalCode = (pattern: Pattern<unknown>, scope: Scope, skip?: string): string =>
  scope.call("generalMatcher", attemptProgram(pattern, scope), triesOnce(pattern), skip);

/** Expressions for the DFAs of a search, as in `SearchTables`. */
export interface SearchDfas {
  forward?: string;
  resumes: number;
  reverse?: string;
  /** The complete forward DFA, if there is one. */
  tables?: TableDfa;
}

/** DFAs that make their states at run time, from programs. They call `giveUp`, if it is given, when they are full. */
export const lazyDfas = (
  pattern: Pattern<unknown>,
  spans: boolean,
  scope: Scope,
  giveUp?: string,
): SearchDfas => {
  const [min, max] = lengthOf(pattern.tree);
  const lazy = (program: Parameters<typeof programCode>[0], longest: boolean): string =>
    scope.call("lazyDfa", programCode(program, scope.target), longest, undefined, giveUp);
  return {
    forward: lazy(compileProgram([searchTree(pattern)]), false),
    resumes: isSticky(pattern) ? RESUME_ALWAYS : RESUME_AFTER_MATCH,
    reverse:
      spans && !triesOnce(pattern) && min < max
        ? lazy(compileProgram([attemptTree(pattern)], 0, true), true)
        : undefined,
  };
};
