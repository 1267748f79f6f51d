import { breakTie, EDGE, SEPARATOR } from "@regex-aot/runtime";
import { ANY_UNIT, mapChildren, type Node, repeat, sequence, setNode } from "@regex-aot/syntax";
import { completeDfa, type Transition } from "../dfa/table-dfa.ts";
import { isRegular } from "../tree/analysis.ts";
import { type ModePlan, planMode, programOfParts, type RegularPart } from "./plan.ts";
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

/** A DFA that reports the matches of every rule, whichever would win. */
interface Contest {
  parts: RegularPart[];
  /** The parts that stand for general patterns. Each is given every chance to win, and never counts against another. */
  widened: RegularPart[];
  rows: Transition[][];
  /** The rules that are certain to match. */
  sureRules(entry: Transition): number[];
}

const contestOf = ({ regular, general }: ModePlan): Contest | undefined => {
  const widened = general.map(({ rule, pattern }) => ({ rule, tree: widen(pattern.tree), longest: true }));
  const parts = [...regular, ...widened];
  const rows = completeDfa(programOfParts(parts), false, MAX_ENTRIES)?.rows.map((row) => row.slice(0, -1));
  const sureRules = ({ matched = [] }: Transition): number[] =>
    matched.filter((tree) => tree < regular.length).map((tree) => parts[tree].rule);
  return rows && { parts, widened, rows, sureRules };
};

/** For each rule that never wins, the rules that beat it. */
type Hidden = Map<number, Set<number>>;

const hiddenByEarlier = ({ rules }: ModeSpec, { parts, rows, sureRules }: Contest): Hidden => {
  // Matches in a start state are empty, so the ways through the DFA begin one step on.
  const seconds = new Set(rows[0].flatMap(({ row }) => (row ? rows[row].map((entry) => entry.row) : [])));

  const distinct = rows.map((entries) => [
    ...new Map(entries.map((entry) => [`${entry.row};${entry.matched}`, entry])).values(),
  ]);

  /** The winners of the texts on which `rule` matches. It looks no further along a text that has no winner `wanted`. */
  function* winnersAgainst(rule: number, wanted: (winner: number) => boolean): Generator<number> {
    type Way = [row: number, hasMatched: boolean, winner: number];
    const ways = new Map(
      [...seconds].map((row): [string, Way] => [`${row},false,${rule}`, [row, false, rule]]),
    );
    for (const [row, hasMatched, winner] of ways.values()) {
      if (!row && hasMatched) yield winner;
      for (const entry of row ? distinct[row] : []) {
        const matches = hasMatched || !!entry.matched?.some((tree) => parts[tree].rule === rule);
        const way: Way = [entry.row, matches, Math.min(winner, ...sureRules(entry))];
        if (wanted(way[2]) && !ways.has(`${way}`)) ways.set(`${way}`, way);
      }
    }
  }

  const canWin = (rule: number): boolean => !winnersAgainst(rule, (winner) => winner === rule).next().done;
  const hidden = [...rules.keys()].filter((rule) => !rules[rule].fallback && !canWin(rule));
  return new Map(hidden.map((rule) => [rule, new Set(winnersAgainst(rule, () => true))]));
};

const hiddenByLonger = (
  mode: ModeSpec,
  { parts, widened, rows, sureRules }: Contest,
  plan: ModePlan,
): Hidden => {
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

const modeWarnings = (mode: ModeSpec, spec: LexerSpec): LexerWarning[] => {
  const plan = planMode(mode, spec);
  const contest = contestOf(plan);
  if (!contest) return [];
  const hidden = (spec.order === "first" ? hiddenByEarlier : hiddenByLonger)(mode, contest, plan);
  const { rules } = mode;
  return rules.flatMap(({ key, label, type, fallback }, rule) => {
    // The pieces of one rule share their label, and the first speaks for them all.
    const pieces = [...rules.keys()].filter((other) => rules[other].label === label);
    // Where a separator is due, it has no rival.
    if (type === SEPARATOR || fallback || pieces[0] !== rule || !pieces.every((piece) => hidden.has(piece)))
      return [];
    const hiders = pieces.flatMap((piece) => [...(hidden.get(piece) ?? [])]).sort((a, b) => a - b);
    const labels = new Set(hiders.map((hider) => `the ${rules[hider].label}`));
    labels.delete(`the ${label}`);
    const cause = labels.size ? `it is hidden by ${[...labels].join(" and ")}` : "it never matches any text";
    return { mode: mode.name, rule: key, message: `The ${label} can never win: ${cause}` };
  });
};

/** The rules that can never win, each with the rules that hide it. */
export const lexerWarnings = (spec: LexerSpec): LexerWarning[] =>
  spec.modes.flatMap((mode) => modeWarnings(mode, spec));
