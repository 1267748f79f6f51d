import { ANY_UNIT, type Node, type Pattern, repeat, sequence, setNode } from "@regex-aot/syntax";
import { isAnchored, isSticky, isUnicode } from "./analysis.ts";
import { notInsidePair } from "./symbol-sets.ts";

/** Whether a search tries one position only. */
export const triesOnce = (pattern: Pattern<unknown>): boolean =>
  isSticky(pattern) || isAnchored(pattern.tree, true);

/** The tree for an attempt at one position. */
export const attemptTree = (pattern: Pattern<unknown>): Node =>
  isUnicode(pattern) ? sequence([notInsidePair(), pattern.tree]) : pattern.tree;

/** The tree for a whole search, for an automaton that has no loop of its own over the starts. */
export const searchTree = (pattern: Pattern<unknown>): Node =>
  triesOnce(pattern)
    ? attemptTree(pattern)
    : sequence([repeat(setNode(ANY_UNIT), 0, Infinity, true), attemptTree(pattern)]);
