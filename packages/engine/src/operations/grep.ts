import { type PatternObject, WANT_TEST } from "@regex-aot/runtime";
import { checkText, refuse } from "./arguments.ts";
import { definitionOf } from "./definition.ts";
import { matcherFor } from "./host-matcher.ts";
import { ownPattern } from "./own-pattern.ts";

/**
 * The strings of `lines` that hold a match, in order.
 *
 * @example
 * grep(regex`^error`, log.split("\n"));
 */
export function grep(re: RegExp, lines: Iterable<string>): string[] {
  return grepCompiled(ownPattern(re), lines);
}

/** @internal */
export function grepCompiled(re: PatternObject, lines: Iterable<string>): string[] {
  const definition = definitionOf(re);
  // A string is iterable too, but by character, which is never what was meant.
  if (typeof lines === "string" || !lines?.[Symbol.iterator]) {
    refuse("The lines", 'an iterable of strings, such as text.split("\\n")', lines);
  }
  const matching: string[] = [];
  for (const line of lines) {
    checkText(line, "Each line");
    if (matcherFor(definition, line, WANT_TEST).find(line, 0, WANT_TEST) >= 0) matching.push(line);
  }
  return matching;
}
