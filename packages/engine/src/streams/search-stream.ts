import {
  type ChunkStream,
  type MatchSink,
  matchStream,
  type PatternObject,
  type StreamGuide,
  type StreamOptions,
  WANT_GROUPS,
} from "@regex-aot/runtime";
import { definitionOf } from "../operations/definition.ts";
import { matcherFor } from "../operations/host-matcher.ts";
import { ownPattern } from "../operations/own-pattern.ts";
import type { Capture, NamedGroups, Regex } from "../types/index.ts";
import { guideOf } from "./guide.ts";
import { type StreamMatch, streamMatch } from "./stream-match.ts";

/**
 * Finds every match, with or without flag `g`, in a text that arrives in chunks of characters or bytes.
 *
 * @example
 * const stream = searchStream(regex`\d+`);
 * stream.write("1 2"); // the match "1"
 * stream.end(); // the match "2"
 */
export function searchStream<Captures extends readonly Capture[], Groups extends NamedGroups>(
  re: Regex<Captures, Groups>,
  options?: StreamOptions,
): ChunkStream<StreamMatch<Captures, Groups>[]>;
export function searchStream(re: RegExp, options?: StreamOptions): ChunkStream<StreamMatch[]>;
export function searchStream(re: RegExp, options?: StreamOptions): ChunkStream<StreamMatch[]> {
  const own = ownPattern(re);
  return searchStreamCompiled(guideOf(own), own, options);
}

/** @internal */
export function searchStreamCompiled(
  guide: StreamGuide,
  re: PatternObject,
  options?: StreamOptions,
): ChunkStream<StreamMatch[]> {
  const definition = definitionOf(re);
  const matches: StreamMatch[] = [];
  const sink: MatchSink<StreamMatch[]> = {
    field: "matches",
    want: WANT_GROUPS,
    matcherFor: (text) => matcherFor(definition, text, WANT_GROUPS),
    match(text, slots, end, base) {
      matches.push(streamMatch(definition, text, slots, end, base));
    },
    collect: () => matches.splice(0),
  };
  return matchStream(definition, guide, sink, options);
}
