import { type GuideParts, type StreamGuide, streamGuide } from "@regex-aot/runtime";
import {
  ANY_UNIT,
  type CharSet,
  children,
  choice,
  look,
  mapChildren,
  type Node,
  type Pattern,
  repeat,
  sequence,
  setNode,
  someNode,
  unionAll,
} from "@regex-aot/syntax";
import { compileProgram } from "../program/compile-program.ts";
import { compilePosix } from "../program/posix-program.ts";
import { generalRule } from "../tokens/create-lexicon.ts";
import { firstUnits, type GeneralPart, generalPart, programOfParts } from "../tokens/plan.ts";
import { reachBehind } from "../tokens/rule-trees.ts";
import { consumedSymbols, isRegular } from "../tree/analysis.ts";
import { partialTree } from "../tree/partial.ts";
import { attemptTree } from "../tree/search-trees.ts";
import { peekSet } from "../tree/symbol-sets.ts";

/** `GuideParts` as data. */
export interface StreamPlan extends Omit<GuideParts, "general"> {
  general: GeneralPart | undefined;
  /** The program of `general`, if that follows the POSIX rules. */
  posix: number[] | undefined;
}

const isLongLook = (node: Node, behind: boolean): boolean =>
  node.kind === "look" && node.behind === behind && !peekSet(node);

/** A regular tree that can read on to the end of a text wherever `node` can look at that end. */
const widen = (node: Node): Node => {
  const nothing = sequence([]);
  const anything = repeat(setNode(ANY_UNIT), 0, Infinity);
  const orToEnd = (read: Node): Node =>
    choice([nothing, sequence([read, look(setNode(ANY_UNIT), false, true)])]);
  switch (node.kind) {
    case "backref":
      return anything;
    case "atomic":
    case "check":
    case "nonEmpty":
      return widen(node.body);
    case "look":
      if (peekSet(node)) return node;
      if (!node.behind) return orToEnd(widen(node.body));
      return someNode(node, (inner) => isLongLook(inner, false)) ? orToEnd(anything) : nothing;
    default:
      return mapChildren(node, widen);
  }
};

const passedBehind = (node: Node): CharSet =>
  unionAll([
    ...children(node).map(passedBehind),
    ...(isLongLook(node, true) ? children(node) : []).map(consumedSymbols),
  ]);

export const planStream = (pattern: Pattern): StreamPlan => {
  const tree = attemptTree(pattern);
  const widened = widen(pattern.tree);
  const fitsDfa = isRegular(tree);
  return {
    reaching: compileProgram([partialTree(widened)], 0, true),
    first: firstUnits([widened]),
    attempt: programOfParts(fitsDfa ? [{ rule: 0, tree, longest: pattern.longest }] : []),
    general: fitsDfa ? undefined : generalPart(0, pattern, pattern.checks),
    posix: !fitsDfa && pattern.longest ? compilePosix(pattern) : undefined,
    behind: reachBehind(tree),
    passedBehind: passedBehind(tree),
  };
};

/** What the runtime engine streams with. */
export const createGuide = (pattern: Pattern): StreamGuide => {
  const plan = planStream(pattern);
  return streamGuide({ ...plan, general: plan.general && generalRule(plan.general).create });
};
