/** What `report` prints of one automaton. */
export interface Summary {
  strategy: string;
  /** Why that strategy was chosen, as a phrase. */
  reason: string;
  /** DFA states, steps of direct code or a program's instructions; 0 where there are none. */
  states: number;
}
