import { type CharSet, children, type Node, overlaps, type Pattern, someNode } from "@regex-aot/syntax";
import { shareOf } from "../prefilter/share.ts";
import { isAnchored, isSticky, isUnicode } from "../tree/analysis.ts";
import { factor } from "../tree/factor.ts";
import { peekedUnits, SURROGATES, takesPairs } from "../tree/units.ts";
import { withKnownBackrefs } from "./backrefs.ts";
import { AT_END, before } from "./follow.ts";
import { isGuard, placeGuards } from "./guard.ts";
import { lowerToSteps, NotDirect } from "./lower.ts";
import { markLeading, startsWithWord } from "./runs.ts";
import { simplify } from "./simplify.ts";
import { canResume, type Step, someStep } from "./steps.ts";

/** How a pattern is matched by code of its own. */
export interface DirectProgram {
  steps: Step[];
  /** The units with which a match can begin. */
  first: CharSet;
  /** Whether the code ever comes back to a choice. */
  backtracks: boolean;
  /** Whether it would do so again and again on ordinary text. */
  isAmbiguous: boolean;
  /**
   * What keeps it linear. `none`: it is so by its shape. `memo`: it notes where it has failed. `hand-over`: a
   * note cannot serve inside a lookaround or with a backreference, so it hands over to the general matcher.
   */
  guard: "none" | "memo" | "hand-over";
}

/** Past this many nodes, engines are slow to optimise the function, and tables are smaller. */
const MAX_NODES = 900;
const MAX_PLAIN_WAYS = 32;
const BROAD_SHARE = 0.9;

/** Each level saves and restores the groups inside it, so the code grows with the square of the depth. */
const MAX_DEPTH = 48;

const isDeeperThan = (node: Node, depth: number): boolean =>
  !depth || children(node).some((child) => isDeeperThan(child, depth - 1));

/** Whether a piece read by code unit can stop inside a pair. */
const splitsPairs = (node: Node): boolean => {
  if (node.kind === "set") return !node.unicode && overlaps(node.set, SURROGATES);
  if (node.kind === "backref") return !node.unicode;
  return !(node.kind === "look" && peekedUnits(node)) && children(node).some(splitsPairs);
};

/** Direct code takes it that a pattern which reads code points is never inside a pair. */
export const mixesUnitsAndPoints = (pattern: Pattern<unknown>): boolean =>
  isUnicode(pattern)
    ? splitsPairs(pattern.tree)
    : someNode(pattern.tree, (node) =>
        node.kind === "set" ? takesPairs(node) : "unicode" in node && node.unicode,
      );

/** Groups are not unset on the way back, so a backreference may only read one that is behind it for good. */
const refersAhead = (steps: Step[]): boolean => {
  const read = new Set<number>();
  return someStep(steps, (step) => {
    if (step.kind === "backref") read.add(step.group);
    if (step.kind === "clear") return step.groups.some((group) => read.has(group));
    return step.kind === "save" && read.has(step.slot >> 1);
  });
};

const rereadsOften = (step: Step): boolean => {
  if (step.kind === "run") return !!step.guarded && step.mode === "greedy" && shareOf(step.set) > BROAD_SHARE;
  if (step.kind === "loop") return step.decision === "backtrack" && step.body.steps.some(canResume);
  return step.kind === "guard";
};

/** The steps for a pattern, if it suits code. It captures only if `names` has groups; without `spans`, it only tests. */
export const compileDirect = (pattern: Pattern<unknown>, spans: boolean): DirectProgram | undefined => {
  if (isDeeperThan(pattern.tree, MAX_DEPTH) || mixesUnitsAndPoints(pattern)) return undefined;
  const tree = withKnownBackrefs(factor(simplify(pattern.tree, pattern.names.length > 1, spans), false));
  let steps: Step[];
  try {
    steps = lowerToSteps(tree, MAX_NODES);
  } catch (error) {
    if (error instanceof NotDirect) return undefined;
    throw error;
  }
  if (refersAhead(steps)) return undefined;
  const refers = someStep(steps, ({ kind }) => kind === "backref");
  const once = isAnchored(tree, true);
  if (!once && !isSticky(pattern) && (!refers || startsWithWord(steps))) markLeading(steps);
  const ways = placeGuards(steps, once);

  const memoServes =
    !refers && !someStep(steps, (step) => step.kind === "sub" && someStep(step.steps, isGuard));
  return {
    steps,
    first: before(tree, AT_END, false).next,
    backtracks: someStep(steps, canResume),
    isAmbiguous: ways > MAX_PLAIN_WAYS || someStep(steps, rereadsOften),
    guard: someStep(steps, isGuard) ? (memoServes ? "memo" : "hand-over") : "none",
  };
};
