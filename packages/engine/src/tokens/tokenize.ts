import { createLexicon } from "@regex-aot/automata";
import {
  type Converter,
  createTokenizer,
  type Lexicon,
  type Predicate,
  type Tokenizer,
  tokenizeWith,
} from "@regex-aot/runtime";
import { patternText } from "@regex-aot/syntax";
import { isFields, readLexer } from "./read.ts";
import { isRegExp } from "./read-match.ts";
import type { CheckedOptions, KnownRules, ModeOf, Rules, TokenizeOptions, TokenOf } from "./types.ts";

/** How many sets of rules are kept, with their automata, for calls that repeat. */
const CACHE_SIZE = 16;
/** The options hold modes, which hold rules, which hold fields, which hold arrays of patterns. */
const MAX_DEPTH = 6;

const cache = /*#__PURE__*/ new Map<string, Lexicon>();

/**
 * Equal for arguments that say the same, functions aside. Rules may change between calls, so identity won't do. It adds
 * each rule's `value` to `converters`, in the order in which `readLexer` meets them.
 */
const keyOf = (value: unknown, depth: number, converters: Converter[]): unknown => {
  if (typeof value === "function") converters.push(value as Converter);
  if (isRegExp(value)) return patternText(value);
  if (depth > MAX_DEPTH || !(Array.isArray(value) || isFields(value))) {
    return typeof value === "string" ? value : [typeof value, Object(value) === value || String(value)];
  }
  const entries = Object.entries(value).map(([name, item]) => [name, keyOf(item, depth + 1, converters)]);
  return [Array.isArray(value) && value.length, entries];
};

const prepare = (rules: unknown, options: unknown): [Lexicon, Predicate[] | undefined, Converter[]] => {
  const converters: Converter[] = [];
  const key = JSON.stringify(keyOf([rules, options], 0, converters));
  let lexicon = cache.get(key);
  if (!lexicon) {
    const spec = readLexer(rules, options);
    lexicon = createLexicon(spec);
    // An inherited `value` is not in the key.
    const found = spec.converters.map(({ convert }) => convert);
    if (spec.checks.length || found.length !== converters.length) return [lexicon, spec.checks, found];
    cache.set(key, lexicon);
    if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string);
  }
  return [lexicon, undefined, converters];
};

/**
 * Cuts `text` into tokens. By default the longest match wins; on a tie, the narrower rule, and then the earlier one.
 * Throws `TokenizeError` at text that no rule matches. With static rules and literal text, the plugin
 * replaces the call with its result.
 *
 * @example
 * tokenize({ name: /[a-z]+/, number: /\d+/ }, "x 1", { skip: /\s+/ });
 * // [{ type: "name", value: "x", start: 0, end: 1 }, { type: "number", value: "1", start: 2, end: 3 }]
 */
export const tokenize = <
  const Given extends Rules,
  const Options extends TokenizeOptions = Record<never, never>,
  Field extends PropertyKey = never,
  Entered extends string = string,
  Defined extends PropertyKey = never,
>(
  rules: Given & KnownRules<Field, Entered, Defined>,
  text: string,
  options?: CheckedOptions<Options, Field, Entered, Defined>,
): TokenOf<Given, Options>[] => {
  const [lexicon, checks, converters] = prepare(rules, options);
  return tokenizeWith(lexicon, text, checks, converters) as TokenOf<Given, Options>[];
};

/**
 * Prepares rules for any number of texts, to be read whole, lazily, into typed arrays, as a stream or by a cursor.
 *
 * @example
 * const lexer = tokenizer({ name: /[a-z]+/, keyword: ["if", "else"] }, { skip: /\s+/ });
 * for (const token of lexer.iterate("if x")) console.log(token.type); // keyword, name
 */
export const tokenizer = <
  const Given extends Rules,
  const Options extends TokenizeOptions = Record<never, never>,
  Field extends PropertyKey = never,
  Entered extends string = string,
  Defined extends PropertyKey = never,
>(
  rules: Given & KnownRules<Field, Entered, Defined>,
  options?: CheckedOptions<Options, Field, Entered, Defined>,
): Tokenizer<TokenOf<Given, Options>, ModeOf<Options>> =>
  createTokenizer(...prepare(rules, options)) as never;
