// A match on the host sets `RegExp.$1` and its like, and nothing else can. So a match by our automata, of a pattern that
// the program wrote for the host, is only noted. When the program comes to read one of them, the host is made to match
// the same spans.

import { type Find, WANT_GROUPS } from "../matcher.ts";
import { hostRegExp } from "./host-regexp.ts";

/** While this is the host's last input, no native match has come after the noted one. */
const NOTED = "\0regex-aot";
/** `$1` to `$9`. After those, only the last group can be read. */
const NUMBERED_GROUPS = 9;

let isWatched = false;
/** It takes the result of each match below, which a bundler would otherwise drop as having no effect. */
let isPending = false;
let notedText = "";
/** The start and the end of the match, and of each group that can be read. */
const notedSpans: number[] = [];

/** Called as a file that reads the statics loads. Until then, no match is noted. */
export const watchStatics = (): void => {
  isWatched = true;
};

const note = (text: string, end: number, slots: Int32Array, groups: number): void => {
  notedText = text;
  notedSpans.length = 0;
  notedSpans.push(slots[0], end);
  for (let group = 1; group <= groups; group++)
    if (group <= NUMBERED_GROUPS || group === groups) notedSpans.push(slots[2 * group], slots[2 * group + 1]);
  isPending = /^/.test(NOTED);
};

/** `find`, for a pattern with so many capturing groups, such that the statics show its matches. */
export const settingStatics =
  (find: Find, slots: Int32Array, groups: number): Find =>
  (text, from, want) => {
    if (!isWatched) return find(text, from, want);
    const end = find(text, from, WANT_GROUPS);
    if (end >= 0) note(text, end, slots, groups);
    return end;
  };

const skip = (count: number): string => `[^]{${count}}`;

/** Matches these spans, in linear time. A group that began before the match needs a lookbehind. */
const replayOf = (spans: number[], mayLookBehind: boolean): RegExp | undefined => {
  const [start, end] = spans;
  let source = "";
  for (let slot = 2; slot < spans.length; slot += 2) {
    const from = spans[slot];
    const group = `(${skip(spans[slot + 1] - from)})`;
    if (from >= start) source += `(?=${skip(from - start)}${group})`;
    else source += from >= 0 && mayLookBehind ? `(?<=(?=${group})${skip(start - from)})` : "()";
  }
  return hostRegExp(source + skip(end - start), "y");
};

const replay = (text: string, spans: number[]): boolean => {
  const re = (replayOf(spans, true) ?? replayOf(spans, false)) as RegExp;
  re.lastIndex = spans[0];
  return re.test(text);
};

/** Runs `use`, in which we match on the host for our own ends, and then puts back the statics of the program's last match. */
export const keepingStatics = <Value>(use: () => Value): Value => {
  const { input, leftContext, lastMatch, rightContext } = RegExp;
  const text = leftContext + lastMatch + rightContext;
  const spans = [leftContext.length, leftContext.length + lastMatch.length];
  for (const name of "123456789+") {
    // The statics do not tell where a group stood, so any place with the same text will do.
    const group = RegExp[`$${name}` as "$1"];
    const start = text.indexOf(group, text.includes(group, spans[0]) ? spans[0] : 0);
    spans.push(start, start + group.length);
  }
  const value = use();
  if (replay(text, spans)) RegExp.input = input;
  return value;
};

/** Brings the statics up to date, and returns its argument: the `RegExp` of which the program is about to read one. */
export const withStatics = <Value>(value: Value): Value => {
  if (isPending && RegExp.input === NOTED) {
    isPending = !replay(notedText, notedSpans);
    notedText = "";
  }
  return value;
};
