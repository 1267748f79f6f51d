import type { Native, PositionedToken, Token } from "@regex-aot/runtime";

/** A pattern, a literal string, or an array of those, of which the longest match counts. */
export type RuleMatch = RegExp | string | readonly (RegExp | string)[];

/** What a rule does with its match. It takes at most one of `push`, `pop` and `next`. */
export interface RuleActions {
  /** Makes the token's `value` of its text. */
  value?: (text: string) => unknown;
  /** Drops the text instead of making a token. */
  skip?: boolean;
  /** Enters this mode, and remembers the current one. */
  push?: string;
  /** Returns to the mode that the last `push` left. */
  pop?: boolean | 1;
  /** Enters this mode in place of the current one. */
  next?: string;
}

/** A rule that does more than make a token of its match. */
export interface RuleWithActions extends RuleActions {
  match: RuleMatch;
  /** Matches in any letter case. */
  ignoreCase?: boolean;
  fallback?: false;
}

/** A rule for each run of text that no other rule of its mode matches. */
export interface FallbackRule extends RuleActions {
  /** Must be `true`. The type is wider, since that is what TypeScript infers for rules in a variable. */
  fallback: boolean;
  match?: undefined;
}

/** What one type of token looks like. */
export type Rule = RuleMatch | RuleWithActions | FallbackRule;

/** An object of named rules, or one pattern whose top-level branches are the rules. */
export type Rules = RegExp | { readonly [name: string]: Rule };

/** The options of `tokenize` and `tokenizer`. */
export interface TokenizeOptions {
  /** Text to drop wherever it occurs in the mode `"main"`. It competes as a last rule. */
  skip?: RuleMatch;
  /** Text that must occur once between two tokens, and may lead or trail. */
  separator?: RuleMatch;
  /** Where the rules are one pattern: the token type of each branch, in place of its index. */
  types?: readonly (string | number)[];
  /** More sets of rules, by name. The first argument is the mode `"main"`. */
  modes?: { readonly [name: string]: Rules };
  /** Adds `line` and `column` to each token. */
  positions?: boolean;
  /** With `"token"`, each run of faulty text is a token of type `"error"` instead of a `TokenizeError`. */
  onError?: "throw" | "token";
  /** Which rule wins: the one with the `"longest"` match, which is the default, or the `"first"` that matches. */
  order?: "longest" | "first";
  /** As for a pattern. Token rules always run on automata, so every value has the same effect. */
  native?: Native;
}

/** Makes a misspelt option a type error, which inference alone would let through, and types each `value` in `modes`. */
type KnownOptions<Options> = Options &
  TokenizeOptions & {
    [Name in Exclude<keyof Options, keyof TokenizeOptions>]: never;
  };

type Option<Options, Name> = Name extends keyof Options ? Options[Name] : undefined;

type BranchType<Types> = Types extends readonly (infer Type)[] ? Type : number;

type RuleType<Given, Options> = Given extends RegExp
  ? BranchType<Option<Options, "types">>
  : `${keyof Given & (string | number)}`;

type ModeType<Modes, Options> = Modes extends object ? RuleType<Modes[keyof Modes], Options> : never;

/** The union of the token types that these rules and options can give. */
export type TokenType<Given extends Rules, Options extends TokenizeOptions = Record<never, never>> =
  | RuleType<Given, Options>
  | ModeType<Option<Options, "modes">, Options>
  | ("token" extends Option<Options, "onError"> ? "error" : never);

/** The names of the modes. */
export type ModeOf<Options> = "main" | ModeNames<Option<Options, "modes">>;

type ModeNames<Modes> = Modes extends object ? `${keyof Modes & (string | number)}` : never;

type Converted<Value> = Value extends (text: string) => infer Result ? Result : string;

type ValueOf<Given> = Given extends unknown
  ? "value" extends keyof Given
    ? Converted<Given["value"]>
    : string
  : never;

/** The `[type, value]` of each rule. */
type Entries<Given, Options> = Given extends RegExp
  ? [RuleType<Given, Options>, string]
  : { [Name in keyof Given]-?: [`${Name & (string | number)}`, ValueOf<Given[Name]>] }[keyof Given];

type ModeEntries<Modes, Options> = Modes extends object ? Entries<Modes[keyof Modes], Options> : never;

type AllEntries<Given, Options> =
  | Entries<Given, Options>
  | ModeEntries<Option<Options, "modes">, Options>
  | ("token" extends Option<Options, "onError"> ? ["error", string] : never);

type Made<Type, Value, Options> =
  Option<Options, "positions"> extends true ? PositionedToken<Type, Value> : Token<Type, Value>;

type TokensOf<Entry, Options> = Entry extends [infer Type, infer Value]
  ? Type extends unknown
    ? Made<Type, Value, Options>
    : never
  : never;

/** The token that these rules and options give: a union with one member for each rule. */
export type TokenOf<Given extends Rules, Options extends TokenizeOptions = Record<never, never>> = Extract<
  TokensOf<AllEntries<Given, Options>, Options>,
  Token<unknown, unknown>
>;

// A misspelt field or mode is a type error. The check does not read the type of the rules, which may be a type parameter
// of the caller's, or wait for a `value` to be typed. It has three unions inferred apart: every `Field` of a rule, every
// mode that is `Entered`, and every mode that is `Defined`.

/** These are spelt out, since a user's declaration file could not name the interfaces above. */
type RuleField = "match" | "skip" | "push" | "pop" | "next" | "ignoreCase" | "value" | "fallback";

type UnknownFields<Field extends PropertyKey> = string extends Field
  ? unknown
  : {
      [Name in Exclude<Field & string, RuleField | keyof typeof Object.prototype>]?: never;
    };

type Spelled<Key> = Key extends infer Index extends number ? `${Index}` : never;

/** Nothing is inferred through the index. Rules in a variable enter a plain `string`, which cannot be checked. */
type KnownMode<Entered, Defined> =
  | "main"
  | [Defined][Defined extends unknown ? 0 : never]
  | (string extends Entered ? string : Spelled<Defined>);

/** The parts that any `object` fits are only there to infer from. */
type KnownRule<Field extends PropertyKey, Entered, Mode> = ({ [Name in Field]?: unknown } | object) &
  UnknownFields<Field> &
  ({ push?: Entered; next?: Entered } | object) & { push?: Mode; next?: Mode };

export type KnownRules<Field extends PropertyKey, Entered, Defined> =
  RegExp | { readonly [name: string]: RuleMatch | KnownRule<Field, Entered, KnownMode<Entered, Defined>> };

type KnownModes<Field extends PropertyKey, Entered, Defined extends PropertyKey> = {
  modes?: ({ [Name in Defined]?: unknown } | object) & {
    readonly [name: string]: KnownRules<Field, Entered, Defined>;
  };
};

/** No value fits the second member. It is there because nothing is inferred from a plain `TokenizeOptions` for the first. */
export type CheckedOptions<Options, Field extends PropertyKey, Entered, Defined extends PropertyKey> =
  | (KnownOptions<Options> & KnownModes<Field, Entered, Defined>)
  | { modes?: { [Name in Defined]?: never }; order: never };
