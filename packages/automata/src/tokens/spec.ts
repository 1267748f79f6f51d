import type { Converter, Predicate } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";

/** A rule, checked and parsed. Under `order: "first"`, a rule with several patterns is one of these for each. */
export interface RuleSpec {
  /** The rule's key, the index of its branch, or the name of its option. */
  key: string | number;
  /** How messages name the rule. */
  label: string;
  patterns: Pattern[];
  literals: string[];
  /** Whether the literals match in any letter case. The patterns have flag `i` for that. */
  ignoreCase?: boolean;
  /** It has no patterns or literals, and takes the text that no other rule of its mode matches. */
  fallback?: boolean;
  /** If it has a `value`, the index of that among the lexer's `converters`. */
  converter?: number;
  /** An index into the lexer's `names`, or `SKIP` or `SEPARATOR`. */
  type: number;
  /** See `Mode.moves`. */
  move: number;
}

export interface ModeSpec {
  name: string;
  rules: RuleSpec[];
  /** With a separator: the rules that may follow a token. */
  gap?: ModeSpec;
}

export type Order = "longest" | "first";

/** A rule's `value`. */
export interface ConverterSpec {
  convert: Converter;
  /** The `type` and `label` of its rule. */
  type: number;
  label: string;
}

/** All that `tokenize` was told, checked and parsed. */
export interface LexerSpec {
  names: (string | number)[];
  /** The mode "main" comes first. */
  modes: ModeSpec[];
  order: Order;
  positions: boolean;
  /** The index of "error" in `names`, or -1 if a fault throws. */
  errorType: number;
  /** The predicates of all the patterns. */
  checks: Predicate[];
  converters: ConverterSpec[];
}
