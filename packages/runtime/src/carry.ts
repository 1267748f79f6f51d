// Finding all matches can be quadratic even when each search is linear, so a search that has worked in vain leaves
// a lesson for the later ones on its text. Between two searches, user code may run the same pattern on any text.

interface Kept<Lesson> {
  text: string;
  lesson: Lesson;
}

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
export const createCarry = <Lesson>(): Carry<Lesson> => {
  const unowned: Kept<Lesson>[] = [];
  let isReleasing = false;
  const release = (): void => {
    unowned.length = 0;
    isReleasing = false;
  };
  /** The shelf that holds the text's lesson, with that lesson last, as the most recently used. */
  const shelfWith = (text: string): Kept<Lesson>[] | undefined => {
    const shelf = running ? (running.lessons?.get(unowned) as Kept<Lesson>[] | undefined) : unowned;
    for (let index = shelf?.length ?? 0; shelf && index--; ) {
      if (shelf[index].text !== text) continue;
      if (index < shelf.length - 1) shelf.push(...shelf.splice(index, 1));
      return shelf;
    }
  };
  return {
    get(text) {
      const shelf = shelfWith(text);
      return shelf?.[shelf.length - 1].lesson;
    },
    drop(text) {
      shelfWith(text)?.pop();
    },
    keep(text, lesson) {
      let shelf: Kept<unknown>[] = unowned;
      if (running) {
        running.lessons ??= new Map();
        shelf = running.lessons.get(unowned) ?? [];
        running.lessons.set(unowned, shelf);
      } else if (!isReleasing) {
        isReleasing = true;
        Promise.resolve().then(release);
      }
      if (shelf.push({ text, lesson }) > MAX_TEXTS) shelf.shift();
      return lesson;
    },
  };
};
