import { type PatternObject, textLength, WANT_SPAN } from "@regex-aot/runtime";
import { checkText } from "./arguments.ts";
import { definitionOf } from "./definition.ts";
import { matcherFor } from "./host-matcher.ts";
import { ownPattern } from "./own-pattern.ts";
import { readsCodePoints, resumeAt } from "./step.ts";

/**
 * The number of matches in `text`, with or without flag `g`.
 *
 * @example
 * count(regex`\w+`, "one two three"); // 3
 */
export function count(re: RegExp, text: string): number {
  return countCompiled(ownPattern(re), text);
}

/** @internal */
export function countCompiled(re: PatternObject, text: string): number {
  const definition = definitionOf(re);
  checkText(text);
  const { find, slots } = matcherFor(definition, text, WANT_SPAN);
  const unicode = readsCodePoints(definition);
  let matches = 0;
  for (let from = 0; from <= textLength(text); matches++) {
    const end = find(text, from, WANT_SPAN);
    if (end < 0) break;
    from = resumeAt(text, slots[0], end, unicode);
  }
  return matches;
}
