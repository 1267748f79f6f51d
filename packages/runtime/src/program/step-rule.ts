// What the matchers that count steps are told of the pattern that they run: its limit, and its name for the error. They
// can lie deep inside other matchers, so this is set around a search and not handed down.

import { RegexLimitError } from "../errors.ts";
import type { Matcher } from "../matcher.ts";

let running: [pattern: string, limit: number | undefined] | undefined;
let defaultLimit: number | undefined;

/** The plugin's option `stepLimit`, for the patterns that are not compiled with it. */
export const setStepLimit = (limit: number): void => {
  defaultLimit = limit;
};

/** Has each search of `matcher` name this pattern if it passes the step limit, and keep to `limit` if one is given. */
export const limitingSteps = <Own extends Matcher>(matcher: Own, pattern: string, limit?: number): Own => {
  const { find } = matcher;
  matcher.find = (text, from, want) => {
    const outer = running;
    running = [pattern, limit];
    try {
      return find(text, from, want);
    } finally {
      running = outer;
    }
  };
  return matcher;
};

/** The limit that the user has set for the running search, if any. */
export const chosenStepLimit = (): number | undefined => running?.[1] ?? defaultLimit;

export const stepLimitError = (): RegexLimitError =>
  new RegexLimitError(`${running?.[0] ?? "The match"} passed the step limit`, "complexity");
