import {
  attemptTree,
  type Clause,
  compileProgram,
  createMatcher,
  memberLimits,
  nearHitsOf,
  planSelection,
  sharedProgram,
  type Traits,
  traitsOf,
} from "@regex-aot/automata";
import {
  createDefinition,
  definedMember,
  generalNear,
  lazyTier,
  literalMember,
  type Member,
  type NearHits,
  setFilter,
  setMaker,
  sharedDfa,
  withMatchOf,
} from "@regex-aot/runtime";
import { type Pattern, type PatternText, parseText } from "@regex-aot/syntax";
import { reparser } from "../reparser.ts";
import { readSet } from "./read.ts";
import type { RegexSetFunction } from "./types.ts";

/** A tree is many times as large as its source, and most entries are never a candidate, so only the text is kept. */
const entryOf = (pattern: Pattern): { text: PatternText; traits: Traits } => {
  const { source, flags, checks, native, stepLimit } = pattern;
  return { text: { source, flags, checks, native, stepLimit, canonical: true }, traits: traitsOf(pattern) };
};

const memberOf = (pattern: Pattern, nominator: Clause | undefined): Member => {
  const { source, flags, names, checks, native, stepLimit } = pattern;
  const reparse = reparser(pattern);
  const build = () => withMatchOf(createMatcher(reparse()), { names, flags });
  const tier = native === "never" ? undefined : lazyTier(() => memberLimits(reparse));
  const near = (): NearHits | undefined => {
    const parsed = reparse();
    const placement = nominator && nearHitsOf(parsed, nominator);
    return placement && [compileProgram([attemptTree(parsed)], names.length), ...placement];
  };
  const definition = createDefinition(source, flags, names, build, tier, { checks, native, stepLimit });
  return definedMember(definition, generalNear(definition, near));
};

/**
 * Makes a set, which tells which of many patterns match a text, far sooner than a loop over them does. The plugin
 * compiles a static list; any other runs on the runtime engine. Throws `RegexError` or `RegexLimitError`.
 *
 * @example
 * const kinds = regexSet({ bot: /bot|spider/i, phone: /Android|iPhone/ });
 * kinds.which("Googlebot (iPhone)"); // ["bot", "phone"]
 */
export const regexSet = ((list: unknown, options?: unknown) => {
  const { keys, entries } = readSet(list, options, entryOf);
  const { always, shared, filter, nominators } = planSelection(entries.map(({ traits }) => traits));
  const texts = entries.map(({ text }) => text);
  const literals = entries.map(({ traits }, index) => nominators[index] && traits.literal);
  const member = (index: number): Member => {
    const literal = literals[index];
    return literal ? literalMember(literal) : memberOf(parseText(texts[index]), nominators[index]);
  };
  const program = () => sharedProgram(shared.map((index) => parseText(texts[index])));
  return setMaker({
    keys,
    member,
    always,
    filter: filter && setFilter(filter, texts.length),
    shared: shared.length ? sharedDfa(shared, program) : undefined,
  })();
}) as RegexSetFunction;
