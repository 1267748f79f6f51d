import type { Find, Matcher, Predicate } from "../matcher.ts";
import type { Program } from "../program/program.ts";
import type { Cursor } from "./cursor.ts";
import type { RuleDfa } from "./rule-dfa.ts";

/** The types of the rules that make no token. */
export const SKIP = -1;
export const SEPARATOR = -2;

export const POP = -1;
export const pushMove = (mode: number): number => 2 * mode + 1;
export const nextMove = (mode: number): number => 2 * mode + 2;

/** A rule's `value`. */
export type Converter = (text: string) => unknown;

/** A pattern that no DFA can run. */
export interface GeneralRule {
  rule: number;
  /** 128 bits: the code units with which it may start. The last bit stands for all higher ones too. */
  first: readonly number[];
  /** Makes a sticky matcher. One without `sawEnd` is taken to look at all of the text. */
  create(checks: readonly Predicate[]): Matcher & { sawEnd?: boolean };
  /** Generated code for the pattern. It cannot tell what more text would change, so a stream does not use it. */
  find?: Find;
  /** The last matcher that was made, and the predicates that it asks. */
  made?: [checks: readonly Predicate[], matcher: ReturnType<GeneralRule["create"]>];
}

/**
 * Generated code for the common cases of a mode. It adds tokens to `cursor.found` until that holds `limit`, and
 * moves `cursor.position` past them. If it stops at a match that takes more than that, it sets `cursor.rule`
 * and returns the end. Otherwise it returns -1, and leaves the next token to the DFA. `units` holds the text
 * from `cursor.windowStart` to `cursor.windowEnd`, and then a zero.
 */
export type Scanner = (cursor: Cursor, units: Uint16Array, limit: number) => number;

/** Moves a cursor past a token that the scanner of a mode has found, and returns its index in `cursor.found`, or -1. */
export type TakeScanned = (mode: Mode) => number;

/** Rules that are tried together. They are known by their numbers. */
export interface Stage {
  /** Whether, on a tie, `rule` yields to `other` wherever the two stand. */
  yields(rule: number, other: number): boolean | undefined;
  /** One tree for each pattern that a DFA can run. */
  program(): Program;
  /** The rule of each tree. */
  owners: readonly number[];
  general: readonly GeneralRule[];
  /** Under `order: "first"`: the later rules that could not join these. They are tried where none of these matches. */
  otherwise?: Stage;
  /** Made on first use. */
  dfa?: RuleDfa;
}

/** Finds the end of the text at the cursor that no rule of the mode matches, and sets `cursor.rule`. */
export type Fallback = (mode: Mode, cursor: Cursor) => number;

/** One set of rules. */
export interface Mode extends Stage {
  /** For each rule, an index into the lexicon's `names` or past them, or `SKIP` or `SEPARATOR`. */
  types: readonly number[];
  /** For each rule: 0 to stay in the mode, `POP`, a `pushMove` or a `nextMove`. */
  moves: readonly number[];
  /** With a separator: the rules that may follow a token. */
  gap?: Mode;
  fallback?: Fallback;
  scan?: Scanner;
}

/** All that a tokenizer runs on. Generated code writes this out, so fields may be added but never changed. */
export interface Lexicon {
  names: readonly unknown[];
  /** The mode "main" comes first. */
  modes: readonly Mode[];
  /** The first release wrote none, so compiled.ts adds them before a cursor is made. */
  modeNames?: readonly string[];
  /** The type of each rule that has a `value`. Such a rule is known by its index here plus the number of `names`. */
  valueTypes?: readonly number[];
  positions: boolean;
  /** The index of "error" in `names`, or -1 if a fault throws. */
  errorType: number;
  /** How many code units before a token the rules can see. */
  behind: number;
  /** What runs the scanners, which compiled.ts adds: their `units`, and their use for a parser's cursor. */
  windowFor?(cursor: Cursor): Uint16Array;
  readingAhead?(cursor: Cursor): TakeScanned;
}

/** Of rules that match the same text, the earliest that yields to none of the others. */
export const breakTie = ({ yields }: Pick<Stage, "yields">, rules: readonly number[]): number =>
  Math.min(...rules.filter((rule) => !rules.some((other) => other !== rule && yields(rule, other))));
