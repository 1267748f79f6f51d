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

/** V8 takes stack for each iteration of a count, so one iteration reads many characters. */
const skip = (count: number): string => `(?:${"[^]".repeat(64)}){${count >> 6}}[^]{${count & 63}}`;

/** Has the host match these spans, in linear time. A group that began before the match needs a lookbehind. */
const replay = (text: string, [start, end, ...groups]: number[]): boolean => {
  let source = "";
  for (let slot = 0; slot < groups.length; slot += 2) {
    const from = groups[slot];
    const group = `(${skip(groups[slot + 1] - from)})`;
    source += from < start ? `(?<=(?=${group})${skip(start - from)})` : `(?=${skip(from - start)}${group})`;
  }
  const re = new RegExp(source + skip(end - start), "y");
  re.lastIndex = start;
  return re.test(text);
};

/**
 * Runs `use`, in which we may match on the host for our own ends, as the parser does to read a Unicode property. Then it
 * puts back the statics of the program's last match.
 */
export const keepingStatics = <Value>(use: () => Value): Value => {
  // SpiderMonkey has no `lastMatch` before the first match.
  const { input, leftContext, lastMatch = "" } = RegExp;
  const groups = [..."123456789+"].map((name) => RegExp[`$${name}` as "$1"]);
  try {
    return use();
  } finally {
    if (RegExp.input !== input || RegExp.lastMatch !== lastMatch || RegExp.$1 !== groups[0]) {
      const start = leftContext.length;
      // The statics do not tell where a group stood, so any place with the same text will do.
      const spans = [lastMatch, ...groups].flatMap((text) => {
        const from = input.indexOf(text, input.includes(text, start) ? start : 0);
        return [from, from + text.length];
      });
      replay(input, spans);
    }
  }
};

/** Brings the statics up to date, and returns its argument: the `RegExp` of which the program is about to read one. */
export const withStatics = <Value>(value: Value): Value => {
  if (isPending && RegExp.input === NOTED) {
    const [start] = notedSpans;
    const earliest = hostRegExp("(?<=)", "") ? 0 : start;
    // A group that took no part, or that this host cannot reach, is shown as empty.
    const spans = notedSpans.map((at, slot) => (notedSpans[slot & ~1] < earliest ? start : at));
    isPending = !replay(notedText, spans);
    notedText = "";
  }
  return value;
};
