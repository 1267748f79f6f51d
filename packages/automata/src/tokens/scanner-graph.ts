import { breakTie, type Program, rank, SYMBOL_END } from "@regex-aot/runtime";
import { minimise } from "../dfa/minimise.ts";
import { completeDfa, type Transition } from "../dfa/table-dfa.ts";
import type { ModePlan } from "./plan.ts";

/** A scanner tells ASCII characters apart. All higher code units share this one slot. */
export const NON_ASCII = 128;

/** What a scanner does on seeing a character. Within a state there is one object for each, so they compare by identity. */
export type Action =
  | { kind: "go"; to: ScanState; consumes: boolean }
  | { kind: "accept"; rule: number }
  /** Leaves the token to the lazy DFA: it needs a shorter match, a general rule or Unicode classes. */
  | { kind: "leave" };

export const LEAVE: Action = { kind: "leave" };

export interface ScanState {
  /** One for each slot. */
  actions: Action[];
  /** Whether it looks at the character before the token, to choose a start state. */
  looksBehind?: boolean;
}

/** Larger DFAs make functions that engines are slow to optimise, or refuse to. */
const MAX_STATES = 700;
const MAX_ENTRIES = 120_000;

const cached = <Key, Value>(make: (key: Key) => Value): ((key: Key) => Value) => {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key) as Value;
  };
};

/** The other states that a state leads to. */
export const targetsOf = (state: ScanState): ScanState[] =>
  [...new Set(state.actions)].flatMap((action) =>
    action.kind === "go" && action.to !== state ? action.to : [],
  );

export const loops = (state: ScanState): boolean =>
  state.actions.some((action) => action.kind === "go" && action.to === state);

/**
 * Where a state acts as a loop that it leads to does, it can go there without consuming. So each letter of a
 * keyword takes one comparison, and the test for the rest of a name is written once.
 */
const deferToLoop = (state: ScanState, goTo: (to: ScanState) => Action): void => {
  if (loops(state)) return;
  const own = state.actions;
  for (const action of new Set(own)) {
    if (action.kind !== "go" || !loops(action.to)) continue;
    const deferred = own.map((other, slot) => (other === action.to.actions[slot] ? goTo(action.to) : other));
    if (new Set(deferred).size < new Set(state.actions).size) state.actions = deferred;
  }
};

/** The most states that are written out again for each way into them. */
const MAX_TAIL = 8;

/**
 * Minimising merges the ends of keywords and operators, and each state that several lead to costs a level of
 * nesting. So short runs of states without a loop get a copy for each way in.
 */
const unshareTails = (states: ScanState[]): void => {
  const sizes = new Map<ScanState, number>();
  const sizeOf = (state: ScanState): number => {
    if (!sizes.has(state)) {
      // A state that is met again on the way is in a cycle.
      sizes.set(state, Infinity);
      const next = targetsOf(state).filter((target) => !loops(target));
      if (!loops(state))
        sizes.set(
          state,
          next.reduce((size, target) => size + sizeOf(target), 1),
        );
    }
    return sizes.get(state) as number;
  };
  const unshared = ({ actions }: ScanState): Action[] =>
    actions.map(
      cached((action: Action) =>
        action.kind === "go" && sizeOf(action.to) <= MAX_TAIL
          ? { ...action, to: { actions: unshared(action.to) } }
          : action,
      ),
    );
  states.map(unshared).forEach((actions, index) => {
    states[index].actions = actions;
  });
};

/** The state of a dropped rule such as `/ +/`: it loops on the very characters that lead to it from the start. */
export const spacesOf = (root: ScanState, isDropped: (rule: number) => boolean): ScanState | undefined => {
  const consumesTo = (action: Action, to: ScanState): boolean =>
    action.kind === "go" && action.consumes && action.to === to;
  return targetsOf(root).find(
    (state) =>
      state.actions.every((action, slot) =>
        consumesTo(root.actions[slot], state)
          ? consumesTo(action, state)
          : action.kind === "leave" || (action.kind === "accept" && isDropped(action.rule)),
      ) && loops(state),
  );
};

/** The minimal DFA of the mode's `program` as a scanner sees it, unless it is too large. */
export const scannerGraph = (
  plan: ModePlan,
  program: Program,
): { root: ScanState; states: number } | undefined => {
  const complete = completeDfa(program, false, MAX_ENTRIES);
  if (!complete) return undefined;
  // A scanner never falls back, so only the matches that end a search count.
  const decide = ({ row, matched }: Transition): Transition =>
    row || !matched
      ? { row }
      : {
          row,
          matched: [
            breakTie(
              plan,
              matched.map((tree) => plan.regular[tree].rule),
            ),
          ],
        };
  const { alphabet, rows } = minimise({
    ...complete,
    rows: complete.rows.map((entries) => entries.map(decide)),
  });
  if (rows.length > MAX_STATES) return undefined;

  const columnOf = (symbol: number): number => alphabet.classes[rank(alphabet.bounds, symbol)];
  const otherColumns = [
    ...new Set(
      Array.from(alphabet.classes).slice(
        rank(alphabet.bounds, NON_ASCII),
        rank(alphabet.bounds, SYMBOL_END - 1) + 1,
      ),
    ),
  ];
  const bySlot = (actionAt: (column: number) => Action): Action[] => {
    const others = new Set(otherColumns.map(actionAt));
    const ascii = Array.from({ length: NON_ASCII }, (_, unit) => actionAt(columnOf(unit)));
    return [...ascii, others.size > 1 ? LEAVE : [...others][0]];
  };

  const states = rows.map((): ScanState => ({ actions: [] }));
  const consume = cached((to: ScanState): Action => ({ kind: "go", to, consumes: true }));
  const goTo = cached((to: ScanState): Action => ({ kind: "go", to, consumes: false }));
  const accept = cached((rule: number): Action => ({ kind: "accept", rule }));
  const actionOf = ({ row, matched }: Transition): Action =>
    row ? consume(states[row]) : matched ? accept(matched[0]) : LEAVE;
  rows.forEach((entries, row) => {
    states[row].actions = bySlot((column) => actionOf(entries[column]));
    // The zero that ends the window must not be consumed.
    if (states[row].actions[0].kind === "go") states[row].actions[0] = LEAVE;
  });

  const mayBeGeneral = (slot: number): boolean => {
    const bit = Math.min(slot, NON_ASCII - 1);
    return plan.general.some(({ first }) => (first[bit >> 5] >> bit) & 1);
  };
  // A start state has a copy of its own, in which a match would be empty.
  const startOf = cached(
    (row: number): ScanState => ({
      actions: states[row].actions.map((action, slot) =>
        row && action.kind === "go" && !mayBeGeneral(slot) ? action : LEAVE,
      ),
    }),
  );
  const starts = rows[0].slice(0, -1).map(({ row }) => startOf(row));
  for (const state of states.slice(1)) deferToLoop(state, goTo);
  unshareTails([...new Set(starts), ...states]);
  const root =
    new Set(starts).size > 1
      ? { actions: bySlot((column) => goTo(starts[column])), looksBehind: true }
      : starts[0];
  return { root, states: rows.length - 1 };
};
