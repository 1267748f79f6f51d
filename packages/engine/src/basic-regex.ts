import { leftmostFirstMatcher } from "@regex-aot/automata";
import {
  DEFINITION,
  type Definition,
  definePattern,
  type PatternObject,
  withMethods,
} from "@regex-aot/runtime";
import { flagsError, parseBasic, sortedFlags } from "@regex-aot/syntax";
import { cachedPattern } from "./cache.ts";
import { readSource, wrongType } from "./pattern-arguments.ts";

/** The flags that a matcher depends on. */
const matcherFlags = (flags: string): string => flags.replace("d", "").replace("g", "");

/** A pattern on the matcher of another, which may be compiled. Its own `exec` and `test` hold to its flags. */
const copyOf = ({ source, names, matcher, checks }: Definition, flags: string): PatternObject =>
  definePattern(
    source,
    flags,
    names,
    (definition) =>
      withMethods(
        {
          find: matcher().find,
          slots: matcher().slots,
          get partial() {
            return matcher().partial;
          },
        },
        definition,
      ),
    checks,
  )();

/**
 * `regex(source, flags)`, without the code for templates and options. The plugin imports it in the place of
 * `regex` where a file needs no more.
 *
 * @internal
 */
export const basicRegex = (source: string | RegExp, flags?: string): RegExp => {
  const text = readSource(source);
  if (flags !== undefined)
    text.flags = typeof flags === "string" ? flags : wrongType("flags or options", flags);
  const original = (source as Partial<PatternObject>)[DEFINITION];
  // Such a source may call for a matcher that this function cannot build.
  if (original?.source.startsWith("(*")) {
    const sorted = sortedFlags(text.flags, text.source);
    if (matcherFlags(sorted) === matcherFlags(original.flags)) return copyOf(original, sorted);
  }
  return cachedPattern(
    `${+!original}${text.flags.length}/${text.flags}${text.source}`,
    () => {
      const pattern = parseBasic(text);
      return pattern.longest || pattern.partial
        ? flagsError("A POSIX or partial pattern takes new flags as { flags }", text.source)
        : pattern;
    },
    leftmostFirstMatcher,
  );
};
