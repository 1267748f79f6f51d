/** What one group captured: `undefined` if it took no part in the match. */
export type Capture = string | undefined;

/** The named groups of a match, or `undefined` for a pattern that has none. */
export type NamedGroups = Record<string, Capture> | undefined;

// Not an interface: a user's declaration files could not name one that the package does not export.
type PartialMark = {
  /** True if the input ended inside a possible match. Only patterns with the option `partial` set it. */
  partial?: boolean;
};

/**
 * TypeScript reports no index past the end of a tuple that has other properties too, so the likeliest
 * ones are typed as what they hold.
 */
type MissingCaptures<Captures extends readonly Capture[]> = {
  [Index in Exclude<`${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | Captures["length"]}`, keyof Captures>]: undefined;
};

/** A match, apart from its named groups. */
export type Numbered<Captures extends readonly Capture[]> = Captures &
  string[] &
  MissingCaptures<Captures> &
  Omit<RegExpExecArray, keyof string[] | "groups"> &
  PartialMark;

/**
 * What `exec` returns. `Captures` lists the groups, with the whole match first. Without type arguments it is
 * as loose as `RegExpExecArray`.
 */
export type RegexMatch<
  Captures extends readonly Capture[] = Capture[],
  Groups extends NamedGroups = NamedGroups,
> = number extends Captures["length"]
  ? RegExpExecArray & PartialMark
  : Numbered<Captures> & { groups: Groups };

/**
 * A pattern, which stands in for a `RegExp` anywhere. `Captures` lists its groups, with the whole match
 * first, and `Groups` holds the named ones. Plain `Regex` is any pattern.
 *
 * @example
 * const date: Regex<[string, string, string | undefined], undefined> = regex("(\\d+)(?:-(\\d+))?");
 */
export interface Regex<
  // biome-ignore lint/suspicious/noExplicitAny: only `any` lets plain `Regex` accept every pattern
  Captures extends readonly Capture[] = any,
  // biome-ignore lint/suspicious/noExplicitAny: as above
  Groups extends NamedGroups = any,
  // Only `String.prototype.match` reads it. No member does, so flags never make two patterns' types differ.
  _Flags extends string = string,
> extends RegExp {
  /** The next match with its groups, or `null`. Flags `g` and `y` make it start at `lastIndex`. */
  exec(string: string): RegexMatch<Captures, Groups> | null;
  // RegExp's own type denies that a group can be absent. This signature, which no call reaches, satisfies it.
  exec(string: string): RegexMatch | null;
  // `ReturnType` reads the last signature.
  exec(string: string): RegexMatch<Captures, Groups> | null;
}
