import { searchIn } from "../carry.ts";
import type { Definition, Matcher } from "../matcher.ts";
import { textSlice } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import { createCursor } from "../tokens/cursor.ts";
import { type ChunkStream, type Consumer, feed, type StreamOptions } from "../tokens/feed.ts";
import { firstOpen, lookedBackTo, type StreamGuide } from "./guide.ts";

/** What a stream makes of the matches and of the text between them. They come in the order of the text. */
export interface MatchSink<Output> extends Pick<Consumer<Output>, "field" | "collect"> {
  /** What it needs of a search: `WANT_SPAN` or `WANT_GROUPS`. */
  want: number;
  /** The matcher for all the searches of a text. */
  matcherFor(text: string): Matcher;
  /** Takes text that is part of no match. */
  pass?(text: string): void;
  /** Takes a match in a text that starts at the offset `base` of the stream. */
  match(text: string, slots: Int32Array, end: number, base: number): void;
}

const MAX_HELD = 16_000_000;

/** An assertion may look at one more character than a lookbehind passes over, and that may be a pair. */
const PEEKED_UNITS = 2;

/** A stream of all the matches of a pattern. */
export const matchStream = <Output>(
  { source, flags, checks }: Definition,
  guide: StreamGuide,
  sink: MatchSink<Output>,
  options?: StreamOptions,
): ChunkStream<Output> => {
  const cursor = createCursor(guide.lexicon, "", false, checks);
  const sticky = flags.includes("y");
  const unicode = flags.includes("u") || flags.includes("v");
  /** Whether a sticky pattern has failed, after which nothing matches. */
  let hasStopped = false;

  /** Gives the sink all that is settled, and returns where the next search starts. */
  const takeMatches = (): number => {
    const { text, base, final } = cursor;
    const { length } = text;
    const { find, slots } = sink.matcherFor(text);
    let from = cursor.position;
    let passed = from;
    const reaching = final ? -1 : guide.findReaching(text, from, length);
    const settledBefore = final ? length + 1 : reaching < 0 ? length : reaching;
    let open = -1;
    while (!hasStopped && from <= length) {
      const end = searchIn(cursor, find, text, from, sink.want);
      const lastTried = end >= 0 ? slots[0] : sticky ? from : length;
      let spans = slots;
      if (lastTried >= settledBefore) {
        // A predicate may use the same pattern, which overwrites the slots.
        if (checks?.length) spans = slots.slice();
        open = firstOpen(guide, cursor, Math.max(from, settledBefore), lastTried);
        if (open >= 0) break;
      }
      hasStopped = end < 0;
      if (hasStopped) break;
      sink.pass?.(textSlice(text, passed, lastTried));
      sink.match(text, spans, end, base);
      passed = end;
      from = end > lastTried ? end : nextIndex(text, end, unicode);
    }
    const next = open < 0 ? length : open;
    sink.pass?.(textSlice(text, passed, next));
    return next;
  };

  const consume = (): number => {
    const next = takeMatches();
    const needed = hasStopped ? next : lookedBackTo(guide, cursor.text, next);
    const cut = Math.max(needed - PEEKED_UNITS, 0);
    cursor.text = textSlice(cursor.text, cut);
    cursor.base += cut;
    cursor.position = next - cut;
    // What a lookbehind of bounded length needs cannot grow, so it does not count as held.
    return (guide.behind === Infinity ? needed : next) - cut;
  };

  const { field, collect } = sink;
  const subject = `The search for /${source}/${flags}`;
  return feed(cursor, { subject, maxHeld: MAX_HELD, field, consume, collect }, options);
};
