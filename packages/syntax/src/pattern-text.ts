import { DEFINITION, type Native, type PatternObject, type Predicate } from "@regex-aot/runtime";
import { failIn } from "./errors.ts";
import { literalSource } from "./escape.ts";
import { modeOf, sortedFlags } from "./flags.ts";
import { type Parsed, parse } from "./parse.ts";
import type { Pattern } from "./tree.ts";

/** A pattern as text. */
export interface PatternText<Check = Predicate> {
  source: string;
  flags: string;
  /** One for each `(*CHECK:` of `source`, in order. */
  checks?: readonly Check[];
  /** Whether we wrote `source`, so that it may hold internal syntax. */
  canonical?: boolean;
  native?: Native;
  stepLimit?: number;
}

/** Reads a host RegExp or a pattern object. */
export const patternText = (re: RegExp): PatternText => {
  const definition = (re as Partial<PatternObject>)[DEFINITION];
  return {
    source: re.source,
    flags: re.flags,
    checks: definition?.checks,
    canonical: !!definition,
    native: definition?.native,
    stepLimit: definition?.stepLimit,
  };
};

/** `assemble` for a source that is already written as in a regex literal. */
const assembleLiteral = <Check>(
  { source, flags, checks = [], native, stepLimit }: PatternText<Check>,
  { tree, branches, written, names, directives: [partial, notEmpty, longest] }: Parsed,
): Pattern<Check> => ({
  tree: notEmpty ? { kind: "nonEmpty", body: tree } : tree,
  branches,
  written,
  source,
  flags,
  names,
  longest,
  partial,
  checks,
  native,
  stepLimit,
});

/** The pattern for `source`, which was read as `parsed`. */
export const assemble = <Check>(
  source: string,
  flags: string,
  parsed: Parsed,
  checks?: readonly Check[],
  native?: Native,
  stepLimit?: number,
): Pattern<Check> =>
  assembleLiteral({ source: literalSource(source), flags, checks, native, stepLimit }, parsed);

/** `parseText` for what `patternText` gives, whose source and flags a RegExp has already put in order. */
export const parseReported = (text: PatternText): Pattern =>
  assembleLiteral(text, parse(text.source, modeOf(text.flags), text.canonical, failIn(text.source)));

/** What `parsePattern` does for JavaScript syntax and flags alone, without the code for the rest. */
export const parseText = <Check>({
  source,
  flags,
  checks,
  canonical,
  native,
  stepLimit,
}: PatternText<Check>): Pattern<Check> =>
  assemble(
    source,
    sortedFlags(flags, source),
    parse(source, modeOf(flags), canonical, failIn(source)),
    checks,
    native,
    stepLimit,
  );
