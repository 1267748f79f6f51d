import { cached } from "@regex-aot/syntax";
import type { Move, Thread, Threads } from "./threads.ts";

/** What may become of a thread, whatever comes next. */
export interface Outlook {
  /** By class of characters. */
  moves: Move[];
  /** The most steps of any of them. */
  steps: number;
}

export const outlooksOf = ({ kinds, moveOf }: Threads): ((thread: Thread) => Outlook) => {
  const outlooks = new Map<Thread, Outlook>();
  return (thread) =>
    cached(outlooks, thread, () => {
      const moves = kinds.map((_, char) => moveOf(thread, char));
      return { moves, steps: moves.reduce((most, { steps }) => Math.max(most, steps), 0) };
    });
};
