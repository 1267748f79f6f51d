// Finding all matches can be quadratic even when each search is linear, so a search that has worked in vain leaves
// a lesson for the later ones on its text. Between two searches, user code may run the same pattern on any text.

interface Kept<Lesson> {
  text: string;
  lesson: Lesson;
  comparisons: number;
  /** An object with the text as its only key. */
  keyed?: Record<string, boolean>;
}

/** To make a key of a text takes a pass over it, which only a loop that goes on repays. */
const DIRECT_COMPARISONS = 32;

/**
 * `===` reads two strings of one length as far as they agree, each time. A string that has been used as a property key
 * is known by its identity from then on.
 */
const isAbout = (kept: Kept<unknown>, text: string): boolean => {
  if (kept.text.length !== text.length) return false;
  if (++kept.comparisons < DIRECT_COMPARISONS) return kept.text === text;
  kept.keyed ??= { [kept.text]: true };
  return kept.keyed[text] === true;
};

/** A loop that we run, and that lets user code run between its searches. It owns what they learn. */
export interface Iteration {
  lessons?: Map<object, Kept<unknown>[]>;
}

/** What one part of a matcher has learnt about texts. */
export interface Carry<Lesson> {
  get(text: string): Lesson | undefined;
  /** Keeps a lesson for a text that has none, and returns it. */
  keep(text: string, lesson: Lesson): Lesson;
  drop(text: string): void;
}

/** A user's own loops of `exec` can be on this many texts at a time. */
const MAX_TEXTS = 8;

let running: Iteration | undefined;

/** Runs a search as a step of `iteration`. */
export const searchIn = (
  iteration: Iteration,
  find: (text: string, from: number, want: number) => number,
  text: string,
  from: number,
  want: number,
): number => {
  const outer = running;
  running = iteration;
  try {
    return find(text, from, want);
  } finally {
    running = outer;
  }
};

/** What no iteration owns is let go in the next microtask, so that an abandoned loop keeps no input alive. */
export const createCarry = <Lesson extends object | true>(): Carry<Lesson> => {
  const unowned: Kept<Lesson>[] = [];
  let isReleasing = false;
  /** The lessons, with the most recently used one last. */
  const shelf = (): Kept<Lesson>[] =>
    running ? ((running.lessons?.get(unowned) as Kept<Lesson>[] | undefined) ?? []) : unowned;
  const get = (text: string): Lesson | undefined => {
    const all = shelf();
    for (let index = all.length; index--; ) {
      const kept = all[index];
      if (!isAbout(kept, text)) continue;
      if (index < all.length - 1) all.push(...all.splice(index, 1));
      return kept.lesson;
    }
  };
  return {
    get,
    drop(text) {
      if (get(text)) shelf().pop();
    },
    keep(text, lesson) {
      const all = shelf();
      if (running) running.lessons = (running.lessons ?? new Map()).set(unowned, all);
      else if (!isReleasing) {
        isReleasing = true;
        Promise.resolve().then(() => {
          unowned.length = 0;
          isReleasing = false;
        });
      }
      if (all.push({ text, lesson, comparisons: 0 }) > MAX_TEXTS) all.shift();
      return lesson;
    },
  };
};
