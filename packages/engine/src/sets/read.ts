import { type Predicate, RegexLimitError } from "@regex-aot/runtime";
import { type Pattern, type PatternOptions, parsePattern, parseText } from "@regex-aot/syntax";
import { hasTag, readPattern, wrongType } from "../pattern-arguments.ts";

export const MAX_SET_SIZE = 100_000;

export interface SetEntries<Entry> {
  /** The names of the entries, or for an array, their count. */
  keys: string[] | number;
  entries: Entry[];
}

const readOptions = (options: unknown = {}): PatternOptions => {
  const given = typeof options === "string" ? { flags: options } : options;
  if (!hasTag(given, "Object")) wrongType("flags or options", given);
  // A fault in the options is no fault of an entry, and counts even if no entry is a string.
  parsePattern("a", given as PatternOptions);
  return { ...(given as PatternOptions) };
};

const readEntry = (entry: unknown, options: PatternOptions): Pattern => {
  const pattern =
    typeof entry === "string" ? parsePattern<Predicate>(entry, options) : parseText(readPattern(entry));
  return { ...pattern, flags: pattern.flags.replace("g", ""), native: pattern.native ?? options.native };
};

/**
 * Reads the arguments of `regexSet`, and keeps what `keep` makes of each pattern. The error for a bad entry is that of
 * `regex`, with the entry's key in its message and in the property `key`.
 */
export const readSet = <Entry>(
  list: unknown,
  givenOptions: unknown,
  keep: (pattern: Pattern) => Entry,
): SetEntries<Entry> => {
  const isArray = Array.isArray(list);
  if (!isArray && !hasTag(list, "Object") && !hasTag(list, "Module"))
    wrongType("an array of patterns, or an object with named ones", list);
  const names = isArray ? undefined : Object.keys(list as object);
  const count = (names ?? (list as unknown[])).length;
  if (count > MAX_SET_SIZE)
    throw new RegexLimitError(`A set takes at most ${MAX_SET_SIZE} patterns, but got ${count}`, "space");
  const options = readOptions(givenOptions);
  const entries = Array.from({ length: count }, (_, index) => {
    const key = names ? names[index] : index;
    const entry = (list as Record<string, unknown>)[key];
    try {
      return keep(readEntry(entry, options));
    } catch (error) {
      const { message, stack } = error as Error;
      const named = `Entry ${JSON.stringify(key)} of the set: ${message}`;
      throw Object.assign(error as Error, {
        key,
        message: named,
        stack: stack?.replace(message, () => named),
      });
    }
  });
  return { keys: names ?? count, entries };
};
