import {
  type ChunkStream,
  type Expand,
  endsInLead,
  expandTemplate,
  type GroupNames,
  type MatchSink,
  matchStream,
  type PatternObject,
  type StreamGuide,
  type StreamOptions,
  WANT_GROUPS,
  WANT_SPAN,
} from "@regex-aot/runtime";
import { refuse } from "../operations/arguments.ts";
import { definitionOf } from "../operations/definition.ts";
import { matcherFor } from "../operations/host-matcher.ts";
import { ownPattern } from "../operations/own-pattern.ts";
import type { Capture, NamedGroups, Regex } from "../types/index.ts";
import { guideOf } from "./guide.ts";
import { type StreamMatch, streamMatch } from "./stream-match.ts";

type Replacement<Match = StreamMatch> = string | ((match: Match) => string | number);

const readTemplate = (template: string, names: GroupNames): Expand => {
  if (typeof template !== "string") refuse("The replacement", "a string or a function", template);
  const expand = expandTemplate(template, names);
  // An empty match without groups expands to the same text everywhere, unless the template reads its surroundings.
  const alone = expand("", [0], 0);
  if (expand(" ", [1], 1) !== alone)
    throw new TypeError("A stream's template cannot use $`, since the text before a match is not kept");
  if (expand(" ", [0], 0) !== alone)
    throw new TypeError("A stream's template cannot use $', since the text after a match has yet to come");
  return expand;
};

/**
 * Replaces every match, with or without flag `g`, in a text that arrives in chunks of characters or bytes.
 * `replacement` is a template, or a function that gets each match as `searchStream` returns it.
 *
 * @example
 * const stream = replaceStream(regex`\d+`, "#");
 * stream.write("a 1") + stream.write("2 b") + stream.end(); // "a # b"
 */
export function replaceStream<Captures extends readonly Capture[], Groups extends NamedGroups>(
  re: Regex<Captures, Groups>,
  replacement: Replacement<StreamMatch<Captures, Groups>>,
  options?: StreamOptions,
): ChunkStream<string>;
export function replaceStream(
  re: RegExp,
  replacement: Replacement,
  options?: StreamOptions,
): ChunkStream<string>;
export function replaceStream(
  re: RegExp,
  replacement: Replacement,
  options?: StreamOptions,
): ChunkStream<string> {
  const own = ownPattern(re);
  return replaceStreamCompiled(guideOf(own), own, replacement, options);
}

/** @internal */
export function replaceStreamCompiled(
  guide: StreamGuide,
  re: PatternObject,
  replacement: Replacement,
  options?: StreamOptions,
): ChunkStream<string> {
  const definition = definitionOf(re);
  const isCalled = typeof replacement === "function";
  const substitute = isCalled
    ? (text: string, slots: Int32Array, end: number, base: number) =>
        `${replacement(streamMatch(definition, text, slots, end, base))}`
    : readTemplate(replacement, definition.names);
  const want = isCalled || replacement.includes("$") ? WANT_GROUPS : WANT_SPAN;
  let output = "";
  /** A last code unit of the output that may be the first half of a pair. */
  let half = "";

  const sink: MatchSink<string> = {
    field: "output",
    want,
    matcherFor: (text) => matcherFor(definition, text, want),
    pass(text) {
      output += text;
    },
    match(text, slots, end, base) {
      output += substitute(text, slots, end, base);
    },
    collect(isLast) {
      // Each piece may be encoded by itself, which would spoil a pair that lies in two of them.
      const piece = half + output;
      output = "";
      half = !isLast && endsInLead(piece) ? piece.slice(-1) : "";
      return half ? piece.slice(0, -1) : piece;
    },
  };
  return matchStream(definition, guide, sink, options);
}
