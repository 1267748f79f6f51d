import { contains, partition } from "@regex-aot/runtime";
import { children, type Node, type Pattern } from "@regex-aot/syntax";
import { type Backtracker, backtrackerOf, LARGE_COUNT, treeAsWritten, Unsure } from "./backtracker.ts";

// A backtracking engine's time is the sum, over the places in the text, of the paths that it tries there.
// This makes the list of those paths for every text at once, as one makes a DFA, but keeps duplicates. If
// only finitely many lists arise, they are bounded, and the time is linear.

/** With more paths than this at one step and one place, the list is taken to grow for ever. */
const MAX_DUPLICATES = 32;
/** A pattern with no more paths than this is safe, however many lists they would make. */
const FEW_PATHS = 256;
const MAX_WORK = 500_000;

/** Twice the index of the step to go on from, plus one if an assertion may already have failed the path. */
type Thread = number;

interface Situation {
  before: number;
  /** In the order in which the engine tries them. */
  threads: Thread[];
}

/** The most paths that the engine can try from one start, whatever the text. */
const pathsThrough = (node: Node): number => {
  const paths = children(node).map(pathsThrough);
  if (node.kind === "choice") return paths.reduce((sum, count) => sum + count);
  if (node.kind !== "repeat") return paths.reduce((product, count) => product * count, 1);
  return node.max < LARGE_COUNT ? (node.max - node.min + 1) * paths[0] ** node.max : Infinity;
};

const hasTooManyDuplicates = (threads: readonly Thread[]): boolean => {
  if (threads.length <= MAX_DUPLICATES) return false;
  const sorted = Int32Array.from(threads).sort();
  return sorted.some((thread, index) => sorted[index + MAX_DUPLICATES] === thread);
};

const growsForEver = ({ steps, start }: Backtracker): boolean => {
  const entered = new Uint8Array(steps.length);
  let work = 0;

  const advance = ({ before, threads }: Situation, char: number): Thread[] => {
    const survivors: Thread[] = [];
    /** Tells whether a match is certain, in which case the engine tries nothing that comes later. */
    const visit = (index: number, doubt: number): boolean => {
      if (++work > MAX_WORK) throw new Unsure("it has too many paths to analyse");
      const step = steps[index];
      switch (step.kind) {
        case "char":
          if (contains(step.set, char)) survivors.push(2 * step.next + doubt);
          return false;
        case "fork":
          return step.ways.some((way) => visit(way, doubt));
        case "peek":
          return contains(step.set, step.behind ? before : char) !== step.negate && visit(step.next, doubt);
        case "boundary":
          return (
            (contains(step.set, before) !== contains(step.set, char)) !== step.negate &&
            visit(step.next, doubt)
          );
        case "doubt":
          if (step.trial !== undefined) visit(step.trial, 1);
          return visit(step.next, 1);
        case "enter": {
          entered[index] = 1;
          const isMatch = visit(step.next, doubt);
          entered[index] = 0;
          return isMatch;
        }
        case "leave":
          return !entered[step.enter] && visit(step.next, doubt);
        default:
          return step.kind === "match" && !doubt;
      }
    };
    // After a match, `replace` and its like search on: from here, or after an empty match from the next place.
    const isMatch = threads.some((thread) => visit(thread >> 1, thread & 1));
    if (isMatch && visit(start, 0)) survivors.push(2 * start);
    return survivors;
  };

  // The first sample stands for the missing character before the text.
  const { samples } = partition([...new Set(steps.flatMap((step) => ("set" in step ? [step.set] : [])))]);
  const chars = samples.slice(1);
  const setsBehind = new Set(
    steps.flatMap((step) =>
      step.kind === "boundary" || (step.kind === "peek" && step.behind) ? [step.set] : [],
    ),
  );
  const looks = new Map(
    samples.map((char) => [char, [...setsBehind].map((set) => +contains(set, char)).join("")]),
  );
  const seen = new Set<string>();
  const isNew = ({ before, threads }: Situation): boolean =>
    seen.size < seen.add(`${looks.get(before)}:${threads}`).size;

  const pending = samples.map((before) => ({ before, threads: [2 * start] })).filter(isNew);
  for (let situation = pending.pop(); situation; situation = pending.pop()) {
    if (hasTooManyDuplicates(situation.threads)) return true;
    const from = situation;
    const next = chars.map((char) => ({ before: char, threads: advance(from, char) })).filter(isNew);
    // Going on from the longest list finds a growing one soonest.
    pending.push(...next.sort((left, right) => left.threads.length - right.threads.length));
  }
  return false;
};

/** Why a backtracking engine may take more than linear time on a pattern, or undefined if it cannot. */
export const riskOf = (pattern: Pattern<unknown>): string | undefined => {
  try {
    const tree = treeAsWritten(pattern);
    if (pathsThrough(tree) <= FEW_PATHS) return undefined;
    return growsForEver(backtrackerOf(pattern, tree)) ? "it can try the same text in many ways" : undefined;
  } catch (error) {
    if (error instanceof Unsure) return error.message;
    // Either a limit of the parser, or a run of optional parts so long that `visit` overflows the stack.
    if (error instanceof RangeError) return "it is too large to analyse";
    throw error;
  }
};
