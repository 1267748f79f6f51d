// The strings that a text must hold for a pattern to match in it. Unlike a prefilter's, they have no place in the
// match, so they can come from choices and from anywhere after a loop.

import { type CharSet, membersOf, type Node, sizeOf } from "@regex-aot/syntax";
import { isAssertion } from "../tree/analysis.ts";
import { requiredItems } from "./required-literal.ts";

/** Every match holds at least one of these strings. With none, nothing can match. */
export type Clause = string[];

/** The most strings that are spelled out for one stretch of a pattern. */
const MAX_SPELLINGS = 16;
const MAX_SET = 4;
/** The strings of a clause are compared with each other only if they are this few. */
const MAX_COMPARED = 64;
/** A longer string is hardly rarer. */
const TELLING_LENGTH = 8;
/** The chance that a place of a text holds a given character. */
const CHANCE_OF_A_CHARACTER = 0.1;

const distinct = (strings: string[]): string[] => [...new Set(strings)];

/** The same clause without the strings that hold another of its strings. */
const shortest = (clause: Clause): Clause => {
  const strings = distinct(clause);
  if (strings.length > MAX_COMPARED) return strings;
  return strings.filter((text) => !strings.some((other) => other !== text && text.includes(other)));
};

/** It runs for each character of a list of patterns, where `flatMap` would take most of the time. */
const joined = (starts: string[], ends: string[] | undefined): string[] | undefined => {
  if (!ends || starts.length * ends.length > MAX_SPELLINGS) return;
  const all: string[] = [];
  for (const start of starts) for (const end of ends) all.push(start + end);
  return all;
};

/** How likely a place of a text is to satisfy the clause. */
export const chanceOf = (clause: Clause): number =>
  clause.reduce((sum, text) => sum + CHANCE_OF_A_CHARACTER ** Math.min(text.length, TELLING_LENGTH), 0);

/**
 * The clauses that every match of `tree` satisfies, the rarest first. With `lowerCase`, they are for the result of
 * the text's `toLowerCase`, and hold only ASCII, whose lower case depends on no neighbour and no version of Unicode.
 */
export const requiredStrings = (tree: Node, lowerCase: boolean): Clause[] => {
  const spellSet = (set: CharSet): string[] | undefined => {
    if (sizeOf(set) > MAX_SET || set[set.length - 1] > (lowerCase ? 128 : Infinity)) return undefined;
    const chars = membersOf(set).map((char) => String.fromCodePoint(char));
    return lowerCase ? distinct(chars.map((char) => char.toLowerCase())) : chars;
  };

  /** Every text that the node can match, if they are few. */
  const spell = (node: Node): string[] | undefined => {
    if (node.kind === "set") return spellSet(node.set);
    if (isAssertion(node)) return [""];
    if (node.kind === "group") return spell(node.body);
    if (node.kind === "repeat") {
      const once = node.max === 1 ? spell(node.body) : undefined;
      return once && (node.min ? once : [...once, ""]);
    }
    if (node.kind !== "sequence" && node.kind !== "choice") return undefined;
    let all: string[] | undefined = node.kind === "choice" ? [] : [""];
    for (const item of node.items) {
      const own = spell(item);
      all = node.kind === "choice" ? own && [...all, ...own] : joined(all, own);
      if (!all || all.length > MAX_SPELLINGS) return undefined;
    }
    return all;
  };

  const clausesOf = (node: Node): Clause[] => {
    const clauses: Clause[] = [];
    /** The spellings of the items since the last one that has too many, and the text since the last that has several. */
    let stretch = [""];
    let fixed = "";
    const endStretch = (next = [""]): void => {
      if (stretch.length !== 1) clauses.push(stretch);
      stretch = next;
    };
    for (const item of requiredItems(node)) {
      const own = spell(item);
      if (own?.length === 1) fixed += own[0];
      else {
        clauses.push([fixed]);
        fixed = "";
        if (own) clauses.push(own);
      }
      const longer = joined(stretch, own);
      if (longer) stretch = longer;
      else endStretch(own);
      if (own) continue;
      if (item.kind === "choice") clauses.push(item.items.flatMap((branch) => clausesOf(branch)[0] ?? ""));
      else if (item.kind === "repeat" && item.min) clauses.push(spell(item.body) ?? [""]);
    }
    endStretch();
    clauses.push([fixed]);
    return clauses
      .filter((clause) => !clause.includes(""))
      .map(shortest)
      .sort((left, right) => chanceOf(left) - chanceOf(right));
  };

  return clausesOf(tree);
};
