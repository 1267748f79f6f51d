import { breakTie, EDGE, SEPARATOR } from "@regex-aot/runtime";
import { ANY_UNIT, mapChildren, type Node, repeat, sequence, setNode } from "@regex-aot/syntax";
import { completeDfa, type Transition } from "../dfa/table-dfa.ts";
import { isRegular } from "../tree/analysis.ts";
import { planMode, programOfParts } from "./plan.ts";
import type { LexerSpec, ModeSpec } from "./spec.ts";

/** A rule that can never win. */
export interface LexerWarning {
  mode: string;
  /** See `RuleSpec.key`. */
  rule: string | number;
  message: string;
}

/** A mode with a larger DFA than this gets no warnings. */
const MAX_ENTRIES = 400_000;

/** A regular tree that can end wherever `node` can. */
const widen = (node: Node): Node => {
  if (node.kind === "look") return isRegular(node) ? node : sequence([]);
  if (node.kind === "backref") return repeat(setNode(ANY_UNIT), 0, Infinity);
  return node.kind === "atomic" || node.kind === "check" ? widen(node.body) : mapChildren(node, widen);
};

/** For each rule that never wins, the rules that beat it. */
const hiddenRules = (mode: ModeSpec, spec: LexerSpec): Map<number, Set<number>> => {
  const plan = planMode(mode, spec);
  // A widened rule is given every chance to win, and never counts against another.
  const widened = plan.general.map(({ rule, pattern }) => ({
    rule,
    tree: widen(pattern.tree),
    longest: true,
  }));
  const parts = [...plan.regular, ...widened];
  const rows = completeDfa(programOfParts(parts), false, MAX_ENTRIES)?.rows.map((row) => row.slice(0, -1));
  if (!rows) return new Map();
  const sureRules = ({ matched = [] }: Transition): number[] =>
    matched.filter((tree) => tree < plan.regular.length).map((tree) => parts[tree].rule);

  /** The rules that take over from a match which leads to this row; none if it can be the last match. */
  const laterWinners = (start: number): number[] => {
    const winners: number[] = [];
    const reached = new Set([start]);
    for (const row of reached) {
      if (!row) return [];
      for (const entry of rows[row]) {
        const sure = sureRules(entry);
        if (sure.length) winners.push(breakTie(plan, sure));
        else reached.add(entry.row);
      }
    }
    return winners;
  };

  const hidden = new Map(mode.rules.map((_, rule) => [rule, new Set<number>()]));
  // A match in a start state is empty, unless text leads back to that state.
  const afterText = new Set(rows.slice(1).flatMap((entries) => entries.map(({ row }) => row)));
  for (const row of afterText) {
    for (const [column, entry] of row ? rows[row].entries() : []) {
      for (const tree of entry.matched ?? []) {
        const { rule } = parts[tree];
        const hiders = hidden.get(rule);
        if (!hiders) continue;
        const tied = [...sureRules(entry), rule];
        // An unsure rule can also clear the way, by making an earlier rule yield to it.
        const rival = breakTie(plan, tied);
        const rescued = widened.some((part) => breakTie(plan, [...tied, part.rule]) === rule);
        const winners = rival !== rule && !rescued ? [rival] : column === EDGE ? [] : laterWinners(entry.row);
        if (!winners.length || winners.includes(rule)) hidden.delete(rule);
        for (const winner of winners) hiders.add(winner);
      }
    }
  }
  return hidden;
};

/** The rules that can never win, each with the rules that hide it. */
export const lexerWarnings = (spec: LexerSpec): LexerWarning[] =>
  spec.modes.flatMap((mode) =>
    [...hiddenRules(mode, spec)].flatMap(([rule, hiders]) => {
      const { key, label, type } = mode.rules[rule];
      // Where a separator is due, it has no rival.
      if (type === SEPARATOR) return [];
      const labels = [...hiders].sort((a, b) => a - b).map((hider) => `the ${mode.rules[hider].label}`);
      const cause = labels.length ? `it is hidden by ${labels.join(" and ")}` : "it never matches any text";
      return { mode: mode.name, rule: key, message: `The ${label} can never win: ${cause}` };
    }),
  );
