import type { PatternOptions } from "@regex-aot/syntax";
import type { Regex, RegexMatch } from "../types/index.ts";
import type { InferRegex } from "../types/infer.ts";

/** A match of the pattern that has this key. */
export interface RegexSetMatch<Key = string | number, Match = RegexMatch> {
  key: Key;
  match: Match;
}

/** Many patterns that are asked at once. A set has no state. `Found` has a case for each key. */
export interface RegexSet<Found extends RegexSetMatch<string | number, unknown> = RegexSetMatch> {
  /** Whether any pattern matches. */
  test(text: string): boolean;
  /** The keys of all the patterns that match, in the order of the list. */
  which(text: string): Found["key"][];
  /** The earliest pattern of the list that matches, with what its `exec` gives, or `null`. */
  first(text: string): Found | null;
  /** Every match that each pattern would find alone, by position, and then by the order of the list. */
  matchAll(text: string): IterableIterator<Found>;
}

type Entry = RegExp | string;

type FlagsOf<Options> = Options extends string
  ? Options
  : Options extends { flags?: infer Flags }
    ? Flags extends string
      ? Flags
      : ""
    : "";

/** The groups of a string are inferred unless an option could change them. */
type PatternOf<Given, Options> = Given extends string
  ? keyof Options & ("syntax" | "verbose" | "noCaptures" | "partial") extends never
    ? InferRegex<Given, FlagsOf<Options>, false>
    : Regex
  : Given;

type MatchOf<Pattern> = Pattern extends { exec(text: string): infer Match } ? NonNullable<Match> : never;

type Keyed<Key, Given, Options> = RegexSetMatch<Key, MatchOf<PatternOf<Given, Options>>>;

type Named<List, Options> = {
  [Key in keyof List]-?: Key extends string | number ? Keyed<`${Key}`, List[Key], Options> : never;
}[keyof List];

/** The type of `regexSet`. */
export interface RegexSetFunction {
  /** A set whose keys are the indices of an array. The options apply to the entries that are strings. */
  (patterns: readonly Entry[], options?: string | PatternOptions): RegexSet<RegexSetMatch<number>>;

  /** A set whose keys are the names of the entries. `key` tells which groups `match` has. */
  <const List extends { [Key in keyof List]: Entry }, const Options extends string | PatternOptions = "">(
    patterns: List & object,
    options?: Options,
  ): RegexSet<Extract<Named<List, Options>, RegexSetMatch<string, unknown>>>;
}
