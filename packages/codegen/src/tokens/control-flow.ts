import { type ScanState, targetsOf } from "@regex-aot/automata";

/** Where a state stands in code that has blocks and loops but no `goto`. */
export interface Placement {
  /** Edges to a higher number go forward. */
  order: number;
  /** How many states lead here by a forward edge. With just one, the code stands at that edge. */
  entries: number;
  /** The last state that every path here goes through. */
  dominator?: ScanState;
  /** The states with several entries that this one dominates, in order. Each follows a block that is left for it. */
  joins: ScanState[];
  /** The other states that may `continue` a loop around this one. */
  loopsFrom: Set<ScanState>;
}

/** Lays the states out by their dominator tree. A backward edge into the middle of a loop gets no place. */
export const placeStates = (root: ScanState): Map<ScanState, Placement> => {
  const visited = new Set<ScanState>();
  const ordered: ScanState[] = [];
  const visit = (state: ScanState): void => {
    if (visited.has(state)) return;
    visited.add(state);
    targetsOf(state).reverse().forEach(visit);
    ordered.unshift(state);
  };
  visit(root);

  const places = new Map(
    ordered.map((state, order): [ScanState, Placement] => [
      state,
      { order, entries: 0, joins: [], loopsFrom: new Set() },
    ]),
  );
  const at = (state: ScanState): Placement => places.get(state) as Placement;
  const commonDominator = (first: ScanState, second: ScanState): ScanState => {
    let [earlier, later] = [first, second];
    while (earlier !== later) {
      if (at(earlier).order > at(later).order) [earlier, later] = [later, earlier];
      later = at(later).dominator as ScanState;
    }
    return earlier;
  };
  for (const [state, { order, entries, dominator }] of places) {
    if (dominator && entries > 1) at(dominator).joins.push(state);
    for (const target of targetsOf(state)) {
      const place = at(target);
      if (place.order > order) {
        place.entries++;
        place.dominator = commonDominator(place.dominator ?? state, state);
      } else if (commonDominator(target, state) === target) place.loopsFrom.add(state);
    }
  }
  return places;
};
