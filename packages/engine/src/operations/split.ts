import { type PatternObject, textLength, textSlice, WANT_SPAN } from "@regex-aot/runtime";
import { checkRange, checkText, readOptions } from "./arguments.ts";
import { definitionOf } from "./definition.ts";
import { matcherFor } from "./host-matcher.ts";
import { ownPattern } from "./own-pattern.ts";
import { readsCodePoints, resumeAt } from "./step.ts";

export interface SplitOptions {
  /** Cut at most this many times. The last piece holds the rest. */
  max?: number;
  /** With `false`, empty pieces are dropped. Their cuts still count towards `max`. */
  empty?: boolean;
}

/**
 * The pieces of `text` between the matches, without captures. As in `String.prototype.split`, an empty match
 * cuts only where that leaves no empty piece.
 *
 * @example
 * split(regex`\s*=\s*`, "a = b = c", { max: 1 }); // ["a", "b = c"]
 */
export function split(re: RegExp, text: string, options?: SplitOptions): string[] {
  return splitCompiled(ownPattern(re), text, options);
}

/** @internal */
export function splitCompiled(re: PatternObject, text: string, options?: SplitOptions): string[] {
  const definition = definitionOf(re);
  checkText(text);
  const { max, empty } = readOptions(options, { max: Infinity, empty: true });
  checkRange("max", max, 0, Infinity);
  const { find, slots } = matcherFor(definition, text, WANT_SPAN);
  const unicode = readsCodePoints(definition);

  const pieces: string[] = [];
  let copied = 0;
  for (let from = 0, cuts = 0; from <= textLength(text) && cuts < max; ) {
    const end = find(text, from, WANT_SPAN);
    if (end < 0) break;
    if (!text) return pieces;
    const start = slots[0];
    from = resumeAt(text, start, end, unicode);
    if (end === copied || start === textLength(text)) continue;
    if (empty || start > copied) pieces.push(textSlice(text, copied, start));
    copied = end;
    cuts++;
  }
  if (empty || copied < textLength(text)) pieces.push(textSlice(text, copied));
  return pieces;
}
