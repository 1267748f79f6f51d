import { type Find, WANT_TEST } from "../matcher.ts";
import type { Skip } from "../prefilter/skip.ts";
import { textLength, unitAt } from "../text/read.ts";
import { classOf, DEAD, type Dfa, transition, UNKNOWN } from "./dfa.ts";
import { createOvershoots } from "./overshoots.ts";

/** Given a state that may last long, an index from `from` on up to which it surely does. */
export type Accelerator = (state: number, text: string, from: number) => number;

/** A search that reads this far past its match tells the next one, so that they do not read it all again. */
const LONG_OVERSHOOT = 16;
/** A skip is worth its call when it passes over this many characters. */
const SKIP_COST = 12;
const SKIP_CREDIT = 96;
/** How often a search asks whether its state is an accelerated one. */
const STRETCH = 32;

/** The DFA never reads far past a match, and its last column is unused. */
export const RESUME_NEVER = 0;
export const RESUME_AFTER_MATCH = 1;
/** For a sticky pattern, whose iteration goes on after a failure too. */
export const RESUME_ALWAYS = 2;

/** Finds where the first match ends. `resumes` is one of the `RESUME_` values. */
export const forwardSearch = (dfa: Dfa, resumes: number, skip?: Skip, accelerate?: Accelerator): Find => {
  const { alphabet } = dfa;
  const overshoots = createOvershoots(dfa);
  return (text, from, want) => {
    const length = textLength(text);
    let at = from;
    let state = resumes ? overshoots.resume(text, from) : DEAD;
    if (state === DEAD) {
      if (skip) at = skip(text, at, true);
      if (at < 0) return -1;
      state = dfa.table[classOf(alphabet, text, at - 1)];
    }
    const resumed = state > dfa.lastStart;

    let end = -1;
    let endState = state;
    let credit = SKIP_CREDIT;
    // The inner loop stops at entries up to this one. While the skip is on, those include the start states.
    let stopAt = skip && !resumed ? dfa.lastStart : DEAD;
    while (state !== DEAD) {
      const { table } = dfa;
      const { direct } = alphabet;
      // A resumed search may become spent. Pausing at doubling distances wastes at most half of its steps.
      const pause = Math.min(at + (resumed ? at - from : accelerate ? STRETCH : length), length);
      for (; at < pause; at++) {
        const unit = unitAt(text, at);
        if (unit >= direct.length) break;
        const next = table[state + direct[unit]];
        if (next > stopAt) state = next;
        else if (next < -DEAD && want !== WANT_TEST) {
          end = at;
          endState = state;
          state = -next;
        } else break;
      }
      if (resumed && table[state + dfa.width - 1] < 0) break;
      if (accelerate && at === pause && at < length) at = accelerate(state, text, at);

      const column = classOf(alphabet, text, at);
      let next = table[state + column];
      if (next < 0) endState = state;
      if (next === UNKNOWN) {
        dfa.kept = endState;
        next = transition(dfa, state, column);
        endState = dfa.kept;
      }
      if (next < 0) {
        if (want === WANT_TEST) return at;
        end = at;
      }
      state = Math.abs(next);
      if (at++ === length) break;

      if (skip && state <= stopAt && state !== DEAD) {
        const candidate = skip(text, at, false);
        if (candidate < 0) break;
        credit += candidate - at - SKIP_COST;
        if (credit < 0) stopAt = DEAD;
        if (candidate > at) state = dfa.table[classOf(alphabet, text, candidate - 1)];
        at = candidate;
      }
    }

    const settled = end < 0 ? from : end;
    if (resumes && from && (end >= 0 || resumes === RESUME_ALWAYS) && at - settled > LONG_OVERSHOOT)
      overshoots.add(text, from, settled, endState);
    return end;
  };
};

/** Finds the lowest index, down to `from`, at which a match that ends at `end` starts; or -1. */
export type FindStart = (text: string, from: number, end: number) => number;

/** Takes the DFA of every match of the reversed pattern. */
export const reverseSearch =
  (dfa: Dfa): FindStart =>
  (text, from, end) => {
    const { alphabet } = dfa;
    let start = -1;
    for (let at = end, state = dfa.table[classOf(alphabet, text, end)]; at >= from && state !== DEAD; at--) {
      state = transition(dfa, state, classOf(alphabet, text, at - 1));
      if (state < 0) {
        start = at;
        state = -state;
      }
    }
    return start;
  };
