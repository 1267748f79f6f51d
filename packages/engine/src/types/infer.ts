import type { Capture, Regex } from "./regex.ts";

// A parser of JavaScript patterns, run by the type checker. It reads only what decides the groups, and
// gives up with the loose `Regex` on whatever it is not sure of.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

type Drop8<Text> =
  Text extends `${infer _1}${infer _2}${infer _3}${infer _4}${infer _5}${infer _6}${infer _7}${infer _8}${infer Rest}`
    ? Rest
    : "";

/**
 * Whether the text has at most 896 characters. `Scan` takes a step for each, and the checker allows a type
 * 1,000 steps.
 */
type IsShort<Text, Rounds extends 0[] = []> = Text extends ""
  ? true
  : Rounds["length"] extends 28
    ? false
    : IsShort<Drop8<Drop8<Drop8<Drop8<Text>>>>, [...Rounds, 0]>;

/** The text without the run of `Chars` at its start. */
type Skip<Text, Chars> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Chars
    ? Skip<Rest, Chars>
    : Text
  : Text;

type StartsWith<Text, Start extends string> = Text extends `${Start}${string}` ? true : false;

/** Whether the text starts with a quantifier that allows no iteration at all. */
type MaySkip<Text> = Text extends `{0${infer Rest}`
  ? Skip<Rest, "0"> extends `,${infer Max}`
    ? StartsWith<Skip<Max, Digit>, "}">
    : StartsWith<Skip<Rest, "0">, "}">
  : StartsWith<Text, "?" | "*">;

/** The text after the class whose inside starts `Text`. Classes nest only under flag `v`. */
type SkipClass<Text, Nests, Depth extends 0[] = []> = Text extends `${infer Char}${infer Rest}`
  ? Char extends "\\"
    ? SkipClass<Rest extends `${infer _}${infer After}` ? After : "", Nests, Depth>
    : Char extends "]"
      ? Depth extends [0, ...infer Outer extends 0[]]
        ? SkipClass<Rest, Nests, Outer>
        : Rest
      : SkipClass<Rest, Nests, [Char, Nests] extends ["[", true] ? [...Depth, 0] : Depth>
  : undefined;

type Optional<Captures> = { [Index in keyof Captures]: string | undefined };

/**
 * A group that has been opened and not yet closed. The pattern as a whole is the outermost one. As an
 * interface this would be evaluated late and all at once, which passes the checker's depth limit.
 */
type Frame<Own = unknown, Name = unknown, Inner = unknown, Sure = unknown, Earlier = unknown> = {
  /** `[string]` if it captures, `[]` if it does not, and "negative" for a negative lookaround. */
  own: Own;
  name: Name;
  /** The captures inside it so far. */
  inner: Inner;
  /** The names that its current branch always sets. */
  sure: Sure;
  /** The names that all its earlier branches set: `unknown` while it is in its first. */
  earlier: Earlier;
};

type Opened<Own, Name = never> = Frame<Own, Name, [], never, unknown>;

/** The frame of the group whose `(` comes before `Text`, and the text inside the group. */
type Open<Text> = Text extends `?${infer Rest}`
  ? Rest extends `${"!" | "<!"}${string}`
    ? [Opened<"negative">, Rest]
    : Rest extends `${"=" | "<=" | ">"}${string}`
      ? [Opened<[]>, Rest]
      : Rest extends `<${infer Name}>${infer Inside}`
        ? Name extends `${string}\\${string}`
          ? undefined
          : [Opened<[string], Name>, Inside]
        : Skip<Rest, "i" | "m" | "s" | "-"> extends `${":" | ")"}${string}`
          ? [Opened<[]>, Rest]
          : undefined
  : [Opened<[string]>, Text];

type CapturesOf<Group extends Frame> = [
  ...(Group["own"] extends [string] ? [string] : []),
  ...Extract<unknown extends Group["earlier"] ? Group["inner"] : Optional<Group["inner"]>, Capture[]>,
];

type SureOf<Group extends Frame> = (Group["sure"] & Group["earlier"]) | Group["name"];

/** `Outer` once `Group` has closed inside it. */
type Close<Outer extends Frame, Group extends Frame, Absent> = Frame<
  Outer["own"],
  Outer["name"],
  [
    ...Extract<Outer["inner"], Capture[]>,
    ...Extract<true extends Absent ? Optional<CapturesOf<Group>> : CapturesOf<Group>, Capture[]>,
  ],
  Outer["sure"] | (true extends Absent ? never : SureOf<Group>),
  Outer["earlier"]
>;

type NextBranch<Group extends Frame> = Frame<
  Group["own"],
  Group["name"],
  Group["inner"],
  never,
  Group["sure"] & Group["earlier"]
>;

/** Gives `[captures, all names, names that are always set]`, or `undefined`. */
type Scan<
  Text,
  Nests,
  Group extends Frame = Opened<[string]>,
  Stack extends Frame[] = [],
  Names = never,
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends "\\"
    ? Scan<Rest extends `${infer _}${infer After}` ? After : undefined, Nests, Group, Stack, Names>
    : Char extends "["
      ? Scan<SkipClass<Rest, Nests>, Nests, Group, Stack, Names>
      : Char extends "|"
        ? Scan<Rest, Nests, NextBranch<Group>, Stack, Names>
        : Char extends "("
          ? Open<Rest> extends [infer Inner extends Frame, infer Inside]
            ? Scan<Inside, Nests, Inner, [Group, ...Stack], Names | Inner["name"]>
            : undefined
          : Char extends ")"
            ? Stack extends [infer Outer extends Frame, ...infer Below extends Frame[]]
              ? Scan<
                  Rest,
                  Nests,
                  Close<Outer, Group, MaySkip<Rest> | (Group["own"] extends "negative" ? true : false)>,
                  Below,
                  Names
                >
              : undefined
            : Scan<Rest, Nests, Group, Stack, Names>
  : [Text, Stack] extends ["", []]
    ? [CapturesOf<Group>, Names, SureOf<Group>]
    : undefined;

/** Flags that are not known leave the groups known only if they are the same with and without `v`. */
type ScanWithFlags<Source, Flags extends string> = Flags extends `${string}v${string}`
  ? Scan<Source, true>
  : IsLiteral<Flags> extends true
    ? Scan<Source, false>
    : [Scan<Source, true>, Scan<Source, false>] extends [Scan<Source, false>, Scan<Source, true>]
      ? Scan<Source, false>
      : undefined;

type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;

/** A partial match can end before any group. */
type ToRegex<Scanned, Flags extends string, Partial> = Scanned extends [
  [string, ...infer Captures extends Capture[]],
  infer Names extends string,
  infer Sure,
]
  ? Regex<
      [string, ...(true extends Partial ? Optional<Captures> : Captures)],
      [Names] extends [never]
        ? undefined
        : {
            [Name in Names]: Name extends (true extends Partial ? never : Sure) ? string : string | undefined;
          },
      Flags
    >
  : Regex;

/** The type of the pattern with this source in JavaScript syntax. */
export type InferRegex<Source extends string, Flags extends string, Partial> = Source extends unknown
  ? [IsLiteral<Source>, IsShort<Source>] extends [true, true]
    ? ToRegex<ScanWithFlags<Source, Flags>, Flags, Partial>
    : Regex
  : never;
