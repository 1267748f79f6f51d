import {
  DEAD,
  EDGE,
  type LazyDfa,
  lazyDfa,
  PAIR_TRAIL,
  SEPARATOR,
  SYMBOL_END,
  transition,
} from "@regex-aot/runtime";
import { children, choice, mapChildren, type Node, someNode, UNIT_END } from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { isAssertion } from "../tree/analysis.ts";
import { literalsTree } from "./rule-trees.ts";
import type { RuleSpec } from "./spec.ts";

/** Two rules that take more steps than this to compare go by order. */
const MAX_STEPS = 300_000;

const withoutAtomics = (node: Node): Node =>
  node.kind === "atomic" ? withoutAtomics(node.body) : mapChildren(node, withoutAtomics);

const dependsOnMoreThanItsText = (tree: Node): boolean =>
  someNode(tree, (node) => isAssertion(node) || node.kind === "backref" || node.kind === "check");

/** A short string that the tree is likely to describe. */
const guessExample = (node: Node): string => {
  if (node.kind === "set") return String.fromCodePoint(node.set[0] ?? 0);
  const parts = children(node).map(guessExample);
  if (node.kind === "choice") return parts.find(Boolean) ?? "";
  return parts.join("").repeat(node.kind === "repeat" ? node.min || Math.min(node.max, 1) : 1);
};

/** The strings that a rule describes. */
interface Strings {
  dfa: LazyDfa;
  /** One of them, or "". It shows at little cost that most other rules are not wider. */
  example: string;
  /** If they are literals in any letter case, those literals. */
  keywords?: string[];
}

/** Undefined for a rule that goes by order alone. */
const stringsOf = (rule: RuleSpec): Strings | undefined => {
  const { patterns, literals, type } = rule;
  const tree = choice([...patterns.map((pattern) => pattern.tree), literalsTree(rule)]);
  if (type === SEPARATOR || dependsOnMoreThanItsText(tree)) return undefined;
  const dfa = lazyDfa(compileProgram([withoutAtomics(tree)]), true, Infinity);
  const guess = guessExample(tree);
  const keywords = rule.ignoreCase && !patterns.length ? literals : undefined;
  return { dfa, example: has(dfa, guess) ? guess : "", keywords };
};

/** One character for each way in which the two DFAs can read one. */
const sampleCharacters = (dfas: LazyDfa[]): string[] => {
  const bounds = [
    0xd800,
    0xdc00,
    0xe000,
    UNIT_END,
    ...dfas.flatMap((dfa) => Array.from(dfa.alphabet.bounds)),
  ];
  const trails = bounds.filter((bound) => bound > PAIR_TRAIL && bound < SYMBOL_END);
  const samples = new Map<number, string>();
  const add = (code: number): void => {
    if (code >= PAIR_TRAIL) return;
    const char = String.fromCodePoint(code);
    // The two kinds of lone surrogate differ in what may follow them.
    let key = code >> 11 === 0x1b ? (code >> 10) - 0x35 : 0;
    for (const { alphabet, width } of dfas) {
      key = (key * width + alphabet.classAt(char, 0)) * width + alphabet.classAt(char, 1);
    }
    samples.set(key, char);
  };
  for (const bound of bounds) {
    add(bound);
    // A pair is told apart by its code point and by its second half.
    if (bound >= UNIT_END && trails.length)
      for (const trail of [0, ...trails]) add(bound + ((trail - bound) & 0x3ff));
  }
  return [...samples.values()];
};

const after = (dfa: LazyDfa, start: number, text: string): number => {
  let state = start;
  for (let index = 0; index < text.length && state !== DEAD; index++) {
    state = Math.abs(transition(dfa, state, dfa.alphabet.classAt(text, index)));
  }
  return state;
};

const accepts = (dfa: LazyDfa, state: number): boolean => state !== DEAD && transition(dfa, state, EDGE) < 0;

const has = (dfa: LazyDfa, text: string): boolean => accepts(dfa, after(dfa, dfa.table[EDGE], text));

/** Whether `outer` has every string of `inner` but the empty one. Undefined if that is too hard to tell. */
const includes = (outer: LazyDfa, inner: LazyDfa, chars: string[]): boolean | undefined => {
  const seen = new Set<string>();
  const pending: [outer: number, inner: number, afterLead: boolean][] = [
    [outer.table[EDGE], inner.table[EDGE], false],
  ];
  for (let steps = 0; pending.length; steps += chars.length) {
    if (steps > MAX_STEPS) return undefined;
    const [outerState, innerState, afterLead] = pending.pop() as (typeof pending)[0];
    for (const char of chars) {
      const half = (char.codePointAt(0) as number) >> 10;
      // A lone first half and a lone second half cannot be neighbours.
      const innerNext = afterLead && half === 0x37 ? DEAD : after(inner, innerState, char);
      if (innerNext === DEAD) continue;
      const next: (typeof pending)[0] = [after(outer, outerState, char), innerNext, half === 0x36];
      if (accepts(inner, innerNext) && !accepts(outer, next[0])) return false;
      if (seen.size < seen.add(`${next}`).size) pending.push(next);
    }
  }
  return true;
};

const hasInSomeCase = (dfa: LazyDfa, word: string): boolean =>
  [word, word.toLowerCase(), word.toUpperCase()].some((spelling) => has(dfa, spelling));

const isNarrower = (narrow?: Strings, wide?: Strings): boolean => {
  if (!narrow || !wide) return false;
  // To ignore case must not cost keywords their tie with names of one case only.
  const hasKeywords = narrow.keywords?.every((word) => hasInSomeCase(wide.dfa, word));
  if (!hasKeywords && narrow.example && !has(wide.dfa, narrow.example)) return false;
  const chars = sampleCharacters([wide.dfa, narrow.dfa]);
  const isInside = hasKeywords || includes(wide.dfa, narrow.dfa, chars);
  return isInside === true && includes(narrow.dfa, wide.dfa, chars) === false;
};

/** Tells whether the strings of `other` are a proper subset of those of `rule`. Each pair is compared once. */
export const yieldsAmong = (rules: readonly RuleSpec[]): ((rule: number, other: number) => boolean) => {
  const strings: (Strings | undefined)[] = [];
  const answers: boolean[][] = rules.map(() => []);
  const stringsAt = (rule: number): Strings | undefined => {
    if (!(rule in strings)) strings[rule] = stringsOf(rules[rule]);
    return strings[rule];
  };
  return (rule, other) => (answers[rule][other] ??= isNarrower(stringsAt(other), stringsAt(rule)));
};
