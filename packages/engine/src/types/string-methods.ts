// Carries a pattern's groups through the methods of strings. Nothing but an overload of `String` can do that.
//
// A call tries these overloads before the library's, so each takes only a pattern whose groups are known.
// `ReturnType`, `call` and `bind` read only the last overload, which is ours too, with `unknown` for `Pattern`.
// For that case each one has the types of the library's last.
import type { Capture, NamedGroups, Numbered, Regex, RegexMatch } from "./regex.ts";

/** `[captures, groups, flags]` if the groups of `Pattern` are known, or else `undefined`. */
type Known<Pattern> = unknown extends Pattern
  ? undefined
  : [Pattern] extends [Regex<infer Captures, infer Groups, infer Flags>]
    ? number extends Captures["length"]
      ? undefined
      : [Captures, Groups, Flags]
    : undefined;

type Argument<Pattern, InLibrary> = unknown extends Pattern
  ? InLibrary
  : Known<Pattern> extends undefined
    ? never
    : Pattern;

/** The library denies that a group can be absent. Only with its index signature do such groups fit its types. */
type Assignable<Groups> = undefined extends Groups[keyof Groups] ? Groups & Record<string, string> : Groups;

type Match<Captures extends readonly Capture[], Groups extends NamedGroups> = Groups extends undefined
  ? Numbered<Captures> & Pick<RegExpExecArray, "groups">
  : RegexMatch<Captures, Assignable<Groups>>;

/** With flag `g`, `match` gives a list of whole matches, which has no groups. */
type MatchResult<Pattern> =
  Known<Pattern> extends [
    infer Captures extends readonly Capture[],
    infer Groups extends NamedGroups,
    infer Flags,
  ]
    ? [Flags] extends [`${string}g${string}`]
      ? RegExpMatchArray
      : MayBeGlobal<Flags> extends false
        ? Match<Captures, Groups>
        : Groups extends undefined
          ? RegExpMatchArray
          : [string, ...string[]] &
              Pick<RegExpMatchArray, "index" | "input"> & { groups?: Assignable<Groups> }
    : RegExpMatchArray;

type MayBeGlobal<Flags> = Flags extends ""
  ? false
  : Flags extends `${"d" | "i" | "m" | "s" | "u" | "v" | "y"}${infer Rest}`
    ? MayBeGlobal<Rest>
    : true;

type EachMatch<Pattern> =
  Known<Pattern> extends [
    infer Captures extends readonly Capture[],
    infer Groups extends NamedGroups,
    unknown,
  ]
    ? Match<Captures, Groups>
    : RegExpExecArray;

/** A built-in iterator, whose name and helpers depend on the version of TypeScript and on `lib`. */
type BuiltInIterator<Item> = ReturnType<Item[]["values"]>;

// biome-ignore lint/suspicious/noExplicitAny: as in the library, so that `(...args) => args.at(-1).name` compiles
type Surplus = any[];

type LibraryReplacer = (substring: string, ...args: Surplus) => string;

type Replacer<Pattern> =
  Known<Pattern> extends [infer Captures extends readonly Capture[], infer Groups, unknown]
    ? (
        ...args: [
          ...captures: Captures,
          offset: number,
          text: string,
          ...groups: [Groups] extends [undefined] ? [] : [groups: Assignable<Groups>],
          ...surplus: Surplus,
        ]
      ) => string
    : LibraryReplacer;

declare global {
  interface String {
    /** The first match with its groups, or with flag `g` the text of every match. */
    match<Pattern>(
      pattern: Argument<Pattern, { [Symbol.match](string: string): RegExpMatchArray | null }>,
    ): MatchResult<Pattern> | null;

    /** Every match with its groups. */
    matchAll<Pattern>(pattern: Argument<Pattern, RegExp>): BuiltInIterator<EachMatch<Pattern>>;

    /** Replaces the first match, or with flag `g` every match, with what `replacer` returns. */
    replace<Pattern>(
      pattern: Argument<Pattern, { [Symbol.replace](string: string, replacer: LibraryReplacer): string }>,
      replacer: Replacer<Pattern>,
    ): string;

    /** Replaces every match with what `replacer` returns. */
    replaceAll<Pattern>(pattern: Argument<Pattern, string | RegExp>, replacer: Replacer<Pattern>): string;
  }
}
