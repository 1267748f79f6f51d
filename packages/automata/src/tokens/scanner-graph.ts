import { breakTie, SLOTS } from "@regex-aot/runtime";
import { minimise } from "../dfa/minimise.ts";
import { completeDfa, type Transition } from "../dfa/table-dfa.ts";
import { columnsOfSlot, type Lookahead, withMarkedSymbols } from "./lookaheads.ts";
import { type ModePlan, programOfParts, type RegularPart } from "./plan.ts";

/** What a scanner does on seeing a character. Within a state there is one object for each, so they compare by identity. */
export type Action =
  | { kind: "go"; to: ScanState; consumes: boolean }
  | { kind: "accept"; rule: number }
  /** Leaves the token to the lazy DFA: it needs a shorter match, a general rule or Unicode classes. */
  | { kind: "leave" };

export const LEAVE: Action = { kind: "leave" };

export interface ScanState {
  /** One for each slot. With `asks`, one for each answer: the lookahead fails, holds, or is undecided. */
  actions: Action[];
  /** The lookahead that it asks, in place of reading a character. */
  asks?: Lookahead;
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
          ? { ...action, to: { ...action.to, actions: unshared(action.to) } }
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
      loops(state) &&
      state.actions.every((action, slot) =>
        consumesTo(root.actions[slot], state)
          ? consumesTo(action, state)
          : action.kind === "leave" || (action.kind === "accept" && isDropped(action.rule)),
      ),
  );
};

/** The patterns of a mode as a scanner sees them. */
export interface ScannedParts {
  /** In the order of their rules. A lookahead in them is a test for its mark. */
  parts: RegularPart[];
  lookaheads: Lookahead[];
  /** Whether a token that starts with this slot has to be left to the driver. */
  isLeft(slot: number): boolean;
}

/** The minimal DFA of the parts as a scanner sees it, unless it is too large. */
export const scannerGraph = (
  plan: ModePlan,
  { parts, lookaheads, isLeft }: ScannedParts,
): { root: ScanState; states: number } | undefined => {
  const program = withMarkedSymbols(programOfParts(parts, plan.order), lookaheads);
  const complete = completeDfa(program, false, MAX_ENTRIES);
  if (!complete) return undefined;
  // A scanner never falls back, so only the matches that end a search count.
  const settle = ({ row, matched }: Transition): Transition =>
    row || !matched
      ? { row }
      : {
          row,
          matched: [
            breakTie(
              plan,
              matched.map((tree) => parts[tree].rule),
            ),
          ],
        };
  const { alphabet, rows } = minimise({
    ...complete,
    rows: complete.rows.map((entries) => entries.map(settle)),
  });
  if (rows.length > MAX_STATES) return undefined;

  const slots = Array.from({ length: SLOTS }, (_, slot) => slot);
  const columnsAt = cached((marks: number) => slots.map((slot) => columnsOfSlot(alphabet, slot, marks)));
  const agreed = (actions: Action[]): Action =>
    actions.every((action) => action === actions[0]) ? actions[0] : LEAVE;

  const states = rows.map((): ScanState => ({ actions: [] }));
  const consume = cached((to: ScanState): Action => ({ kind: "go", to, consumes: true }));
  const goTo = cached((to: ScanState): Action => ({ kind: "go", to, consumes: false }));
  const accept = cached((rule: number): Action => ({ kind: "accept", rule }));

  /** States that ask and then end the token are shared. One that leads on belongs to one state, so that loops nest. */
  const sharedAskers: ScanState[] = [];
  const ask = (asks: Lookahead, fails: Action, holds: Action, own: ScanState[]): Action => {
    const askers = fails.kind === "go" || holds.kind === "go" ? own : sharedAskers;
    const isSame = (state: ScanState): boolean =>
      state.asks === asks && state.actions[0] === fails && state.actions[1] === holds;
    if (!askers.some(isSame)) askers.push({ asks, actions: [fails, holds, LEAVE] });
    return goTo(askers.find(isSame) as ScanState);
  };

  /** In a start state a match would be empty, so it does not count. */
  const actionsOf = (entries: Transition[], isStart: boolean): Action[] => {
    const ownAskers: ScanState[] = [];
    const actionOf = ({ row, matched }: Transition): Action =>
      row ? consume(states[row]) : matched && !isStart ? accept(matched[0]) : LEAVE;
    const decide = (slot: number, index: number, marks: number): Action => {
      const lookahead = lookaheads[index];
      if (!lookahead) return agreed(columnsAt(marks)[slot].map((column) => actionOf(entries[column])));
      const fails = decide(slot, index + 1, marks);
      const holds = lookahead.mayHold[slot] ? decide(slot, index + 1, marks | (1 << index)) : fails;
      return holds === fails ? fails : ask(lookahead, fails, holds, ownAskers);
    };
    return slots.map((slot) => {
      const action = isStart && isLeft(slot) ? LEAVE : decide(slot, 0, 0);
      // The zero that ends the window must not be consumed.
      return !slot && action.kind === "go" ? LEAVE : action;
    });
  };
  for (let row = 1; row < rows.length; row++) states[row].actions = actionsOf(rows[row], false);

  const startOf = cached(
    (row: number): ScanState => ({ actions: row ? actionsOf(rows[row], true) : slots.map(() => LEAVE) }),
  );
  const starts = rows[0].slice(0, -1).map(({ row }) => startOf(row));
  for (const state of states.slice(1)) deferToLoop(state, goTo);
  unshareTails([...new Set(starts), ...states]);
  const startsBySlot = columnsAt(0).map((columns) => agreed(columns.map((column) => goTo(starts[column]))));
  const root = new Set(starts).size > 1 ? { actions: startsBySlot, looksBehind: true } : starts[0];
  return { root, states: rows.length - 1 };
};
