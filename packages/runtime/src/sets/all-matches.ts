import { type Iteration, searchIn } from "../carry.ts";
import { WANT_GROUPS } from "../matcher.ts";
import { nextIndex } from "../text/symbols.ts";
import type { Member } from "./member.ts";

/** Gives a pattern's next match each time that it is called, until it gives `null`. */
export type NextMatch = () => RegExpExecArray | null;

type SearchFrom = (from: number) => RegExpExecArray | null;

const searcherOf = (member: Member, text: string, hits?: ArrayLike<number>): SearchFrom => {
  const { definition } = member;
  const near = hits && member.near?.(hits);
  const chosen = near ? undefined : definition.chooseHost?.(text, true);
  if (chosen) {
    // Only the RegExp that the tier gives for a text that cannot match has flag `g` already.
    if (!chosen.global) member.loopHost ??= new RegExp(chosen, `${chosen.flags}g`);
    const host = chosen.global ? chosen : (member.loopHost as RegExp);
    return (from) => {
      host.lastIndex = from;
      return host.exec(text);
    };
  }
  const { find, matchOf } = near ?? definition.matcher();
  const iteration: Iteration = {};
  return (from) => {
    const end = searchIn(iteration, find, text, from, WANT_GROUPS);
    return end < 0 ? null : matchOf(text, end);
  };
};

/** The matches that the member would find alone. */
export const matchesOf = (member: Member, text: string, hits?: ArrayLike<number>): NextMatch => {
  const search = searcherOf(member, text, hits);
  let from = 0;
  return () => {
    const match = from > text.length ? null : search(from);
    if (match)
      from = match[0]
        ? match.index + match[0].length
        : nextIndex(text, match.index, member.definition.unicode);
    return match;
  };
};

interface Head {
  pattern: number;
  match: RegExpExecArray;
  next: NextMatch;
}

const order = (left: Head, right: Head): number =>
  left.match.index - right.match.index || left.pattern - right.pattern;

/** Puts `head` in the place of the root of a binary heap, and lets it sink. */
const replaceRoot = (heap: Head[], head: Head): void => {
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
    if (order(head, heap[child]) < 0) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = head;
};

/** The matches of all `patterns`, by position and then by pattern. Each pattern is searched just one match ahead. */
export function* mergeMatches<Key>(
  patterns: readonly number[],
  open: (pattern: number) => NextMatch,
  keyOf: (pattern: number) => Key,
): Generator<{ key: Key; match: RegExpExecArray }, undefined> {
  const heap: Head[] = [];
  for (const pattern of patterns) {
    const next = open(pattern);
    const match = next();
    if (match) heap.push({ pattern, match, next });
  }
  // A sorted list is a heap.
  heap.sort(order);
  while (heap.length) {
    let head = heap[0];
    yield { key: keyOf(head.pattern), match: head.match };
    const match = head.next();
    if (match) head.match = match;
    else head = heap.pop() as Head;
    if (heap.length) replaceRoot(heap, head);
  }
}
