/** What the build asks of a matcher. */
export interface Needs {
  /** Whether anything asks where a match is, and not only whether there is one. */
  spans: boolean;
  /** The most bytes for the tables. */
  budget?: number;
  /** Whether the matcher is there only for the texts that the host cannot take, so that bytes count most. */
  compact?: boolean;
}

export const DEFAULT_BUDGET = 8192;

/** Whether the user has asked for fewer bytes than usual. */
export const isBudgetLowered = ({ budget = DEFAULT_BUDGET }: Needs): boolean => budget < DEFAULT_BUDGET;
