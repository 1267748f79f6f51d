// The cheap bound on a backtracker's steps. It walks the tree once, and keeps two counts at each point of the pattern:
// the paths that come there in all, and the most that come there at one place of the text. The first stays low where
// the next character decides each choice, and the second where a loop cannot be entered all over one run. Each node
// is charged by the count that gives the lower cost.

import {
  type CharSet,
  children,
  type Node,
  overlaps,
  type Pattern,
  type RepeatNode,
  sequence,
  someNode,
  union,
  unionAll,
} from "@regex-aot/syntax";
import { isAnchored, lengthOf } from "../tree/analysis.ts";
import { branchesOf, either, type Head, headsOf, inTurn, ONE_STEP, OPAQUE } from "./heads.ts";
import { entriesIntoRun, type Preceding } from "./run-entries.ts";

/** On any text up to the length that was asked for, the host takes at most `fixed + perPlace * (length + 1)` steps. */
export interface Steps {
  fixed: number;
  perPlace: number;
}

interface Tally extends Steps {
  /** The length of the text, plus one. */
  places: number;
  /** The most steps that one path can take at one place. */
  width: number;
}

/** A path that is sure to fail at the next character is charged where it forks off, and is not counted here. */
interface Flow {
  paths: number;
  atOnePlace: number;
}

/** Charges a node's steps, and gives the flow after it. The work on sets is done, so each length is cheap to try. */
type Costing = (flow: Flow, tally: Tally) => Flow;

interface Context {
  rest: Head;
  preceding: Preceding | undefined;
  /** Whether the pattern is sure to match once this node has. */
  endsMatch: boolean;
  /** Whether the node is in a loop's body, where `paths` must count every fork. */
  inLoop: boolean;
  /** Whether the node is in a lookbehind. Heads and `preceding` assume the other direction. */
  backward: boolean;
}

/** A fixed step uses up as much of the allowance as this many steps at each place do. */
const PLACES_WEIGHT = 4096;
/** The matches of a loop do not overlap, so a place is at most the end of one and the start of the next. */
const MATCHES_AT_ONE_PLACE = 2;
const MAX_LAYERS = 32;
const EMPTY = /*#__PURE__*/ sequence([]);

const flowOf = (paths: number, atOnePlace: number): Flow => ({
  paths,
  atOnePlace: Math.min(paths, atOnePlace),
});

/** Charges `steps` to each path. `perPlace` is another bound on the same work, if there is one. */
const charge = (tally: Tally, { paths, atOnePlace }: Flow, steps: number, perPlace = Infinity): void => {
  const byPlace = Math.min(atOnePlace * steps, perPlace);
  if (paths * steps < byPlace * Math.min(tally.places, PLACES_WEIGHT)) tally.fixed += paths * steps;
  else tally.perPlace += byPlace;
};

const test = (tally: Tally, flow: Flow, steps: number): Flow => {
  charge(tally, flow, steps);
  tally.width += steps;
  return flow;
};

const totalOf = ({ fixed, perPlace, places }: Tally): number => fixed + perPlace * places;

/** 1 + ratio + ratio² + …, with `count` terms. */
const series = (ratio: number, count: number): number =>
  ratio === 1 ? count : (ratio ** count - 1) / (ratio - 1);

/** The most code units that one of these groups can hold. */
export const longestGroup = (node: Node, groups: number[]): number =>
  children(node).reduce(
    (longest, child) => Math.max(longest, longestGroup(child, groups)),
    node.kind === "group" && groups.includes(node.index) ? lengthOf(node)[1] : 0,
  );

const isStartOfText = (node: Node): boolean => node.kind === "look" && isAnchored(node, true);

const cannotFail = (node: Node): boolean => {
  if (node.kind === "choice") return node.items.some(cannotFail);
  if (node.kind === "repeat") return !node.min;
  return (node.kind === "sequence" || node.kind === "group") && children(node).every(cannotFail);
};

/** Whether the last thing that the node does may be to decide by the next character. */
const mayEndInFork = (node: Node): boolean => {
  if (node.kind === "choice") return node.items.some(mayEndInFork);
  const last = node.kind === "sequence" || node.kind === "group" ? children(node).slice(-1) : [];
  return last.length ? mayEndInFork(last[0]) : node.kind !== "set";
};

/** The characters with which a match of the node can end. */
const lastChars = (node: Node): CharSet => {
  if (node.kind === "set") return node.set;
  if (node.kind === "choice") return unionAll(node.items.map(lastChars));
  const last = node.kind === "look" || (node.kind === "repeat" && !node.min) ? [] : children(node).slice(-1);
  return last.length ? lastChars(last[0]) : OPAQUE.first;
};

/** Sorts sets into layers in which no two overlap, and gives the layer of each. One character fits one set a layer. */
const layersOf = (sets: CharSet[]): number[] => {
  const layers: CharSet[] = [];
  return sets.map((set, index) => {
    let layer = 0;
    while (layer < layers.length && overlaps(layers[layer], set)) layer++;
    if (layer === MAX_LAYERS) return layer + index;
    layers[layer] = union(layers[layer] ?? [], set);
    return layer;
  });
};

/** The sum, over the layers, of the highest count in each. */
const sumOfLayers = (counts: number[], layers: number[]): number => {
  const highest: number[] = [];
  for (let index = 0; index < counts.length; index++)
    highest[layers[index]] = Math.max(highest[layers[index]] ?? 0, counts[index]);
  return highest.reduce((sum, count) => sum + count);
};

/**
 * Returns the bound for `root` on texts up to a `length`: of one attempt, or with `isLoop` of all the searches of a
 * loop. The root is the pattern's tree, or one of its lookarounds.
 */
export const roughBound = (
  { tree, written }: Pattern<unknown>,
  root = tree,
): ((length: number, isLoop: boolean) => Steps) => {
  const headOf = headsOf(written);
  const headIn = (node: Node, { backward }: Context): Head => (backward ? OPAQUE : headOf(node));
  const isOneTest = (node: Node): boolean => node.kind === "set" && !written.merged.has(node);

  const choiceCost = (branches: Node[], context: Context): Costing => {
    const heads = branches.map((branch) => inTurn(headIn(branch, context), context.rest));
    const toDecide = heads.reduce((sum, { steps }) => sum + steps, 0);
    // The paths after `^` are no multiple of those that entered the branch, so they are added to the others'.
    const isApart = (branch: Node): boolean => !context.inLoop && someNode(branch, isStartOfText);
    const byFirst = layersOf(
      heads.map(({ first }, index) => (isApart(branches[index]) ? OPAQUE.first : first)),
    );
    const byLast = layersOf(branches.map((branch) => (context.backward ? OPAQUE.first : lastChars(branch))));
    const costs = branches.map((branch) => costOf(branch, context));
    return (flow, tally) => {
      test(tally, flow, toDecide);
      const flows = costs.map((cost) => cost(flow, tally));
      const paths = flows.map((each) => each.paths);
      const atOnePlace = flows.map((each) => each.atOnePlace);
      return flowOf(sumOfLayers(paths, byFirst), sumOfLayers(atOnePlace, byLast));
    };
  };

  const loopCost = (node: RepeatNode, context: Context): Costing => {
    const { body, min, max } = node;
    const { rest, backward } = context;
    const head = headIn(body, context);
    const isDecided = !head.emptyWays && !overlaps(head.first, rest.first);
    const toDecide = 1 + (isDecided ? head.steps + rest.steps : 0);
    // Where the next character does not decide the exit, the body's forks are judged by the next iteration alone.
    const again = head.emptyWays ? OPAQUE : inTurn(ONE_STEP, isDecided ? either(head, rest) : head);
    const cost = costOf(body, {
      rest: again,
      preceding: undefined,
      endsMatch: false,
      inLoop: true,
      backward,
    });
    const exitsAnywhere = !isDecided && mayEndInFork(body);
    const [shortest] = lengthOf(body);
    const entryPlaces = Math.min(lengthOf(node)[1] + 1, entriesIntoRun(node, context.preceding));
    // Past its minimum, such a loop reads only what becomes part of the match.
    const isLast = context.endsMatch && isOneTest(body);

    return (flow, tally) => {
      const { places } = tally;
      const inner: Tally = { fixed: 0, perPlace: 0, places, width: 0 };
      const ways = cost(flowOf(1, 1), inner).paths;
      // An optional iteration that reads nothing fails.
      const optional = Math.min(
        max - min,
        shortest ? Math.max(Math.floor((places - 1) / shortest) - min, 0) : places,
      );
      const tries = series(ways, min + optional + 1);
      const steps = (totalOf(inner) + toDecide) * tries;
      const exits = isDecided ? ways ** (min + optional) : ways ** min * series(ways, optional + 1);
      // With one way through the body, an entry makes one path, which passes each place once.
      const isOnePath = ways === 1 && shortest > 0;
      const width = isOnePath ? inner.width + toDecide : steps;
      const reaching = Math.min(
        flow.paths,
        Math.min(entryPlaces, places) * flow.atOnePlace,
        isLast ? MATCHES_AT_ONE_PLACE + min * flow.atOnePlace : Infinity,
      );
      charge(tally, flow, steps, reaching * width);
      tally.width += width;
      return exitsAnywhere
        ? flowOf(flow.paths * steps, reaching * width)
        : flowOf(flow.paths * exits, reaching * (isOnePath ? 1 : exits));
    };
  };

  const sequenceCost = (written: Node[], context: Context): Costing => {
    const { backward, inLoop } = context;
    const items = backward ? [...written].reverse() : written;
    const links = [context.preceding];
    for (const node of backward ? [] : items) links.push({ node, previous: links[links.length - 1] });
    const lastToFirst: (Costing | undefined)[] = [];
    let { rest, endsMatch } = context;
    for (let index = items.length; index--; ) {
      const item = items[index];
      const isPlain = isOneTest(item);
      lastToFirst.push(
        isPlain ? undefined : costOf(item, { rest, preceding: links[index], endsMatch, inLoop, backward }),
      );
      if (!isPlain || (index && !isOneTest(items[index - 1]))) rest = inTurn(headIn(item, context), rest);
      endsMatch &&= cannotFail(item);
    }
    return (entering, tally) => {
      let flow = entering;
      for (let index = lastToFirst.length; index--; )
        flow = lastToFirst[index]?.(flow, tally) ?? test(tally, flow, 1);
      return flow;
    };
  };

  const ownCost = (node: Node, context: Context): Costing => {
    const branches = branchesOf(node, written);
    if (branches) return choiceCost(branches, context);
    if (node.kind === "repeat")
      return node.max > 1
        ? loopCost(node, context)
        : choiceCost(node.min ? [node.body] : [node.body, EMPTY], context);
    if (node.kind === "backref") {
      const longest = longestGroup(tree, node.groups);
      return (flow, tally) => {
        const steps = Math.min(tally.places, longest + 1);
        return flowOf(test(tally, flow, steps).paths, flow.atOnePlace * steps);
      };
    }
    if (node.kind === "look") {
      const { body, behind } = node;
      const { inLoop } = context;
      const preceding = behind ? undefined : context.preceding;
      const cost = costOf(body, { rest: OPAQUE, preceding, endsMatch: false, inLoop, backward: behind });
      const holdsAtOnePlace = !inLoop && isStartOfText(node);
      return (flow, tally) => {
        // The body reads ahead of the path, so all its steps count as steps at this place.
        const width = tally.width - totalOf(tally);
        cost(test(tally, flow, 1), tally);
        tally.width = width + totalOf(tally);
        return holdsAtOnePlace ? flowOf(flow.atOnePlace, flow.atOnePlace) : flow;
      };
    }
    const parts = children(node);
    return parts.length ? sequenceCost(parts, context) : (flow, tally) => test(tally, flow, 1);
  };

  const costOf = (node: Node, context: Context): Costing => {
    const cost = ownCost(node, context);
    if (!context.endsMatch) return cost;
    // The first way through the node leads to a match, so the host tries no other.
    return (flow, tally) => {
      const { paths, atOnePlace } = cost(flow, tally);
      return flowOf(Math.min(paths, flow.paths), Math.min(atOnePlace, MATCHES_AT_ONE_PLACE));
    };
  };

  const cost = costOf(root, {
    rest: OPAQUE,
    preceding: undefined,
    endsMatch: true,
    inLoop: false,
    backward: false,
  });
  return (length, isLoop) => {
    const tally: Tally = { fixed: 0, perPlace: 0, places: length + 1, width: 0 };
    test(tally, cost(flowOf(isLoop ? length + 1 : 1, 1), tally), 1);
    return tally;
  };
};
