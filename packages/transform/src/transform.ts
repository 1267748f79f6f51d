import MagicString, { type SourceMap } from "magic-string";
import { BuildError, SourceFile } from "./diagnostics.ts";
import { readLiterals } from "./literals/literals.ts";
import { MAY_HAVE_SITES } from "./may-have-sites.ts";
import { checkOptions, coversLiterals, fileOf, type TransformOptions } from "./options.ts";
import { keepModule, removeUnusedImports } from "./output/unused-imports.ts";
import type { BuildWarning, Edit, Site, TransformContext, TransformResult } from "./result.ts";
import { findCalls } from "./sites/calls.ts";
import { compileLexers } from "./sites/compile-lexers.ts";
import { compilePatterns } from "./sites/compile-patterns.ts";
import { readLexers } from "./sites/lexers.ts";
import { foldMatchCalls } from "./sites/methods.ts";
import { readOperations } from "./sites/operations.ts";
import { readPatterns } from "./sites/patterns.ts";
import { MENTION, Plan } from "./sites/plan.ts";
import { compileSets } from "./sites/sets.ts";
import { readStreams } from "./sites/streams.ts";
import { cachedScript } from "./source/cache.ts";
import { readScript, type Script } from "./source/script.ts";
import { Modules } from "./static/modules.ts";

const resultOf = (
  source: SourceFile,
  edits: Edit[],
  warnings: BuildWarning[],
  sites: Site[],
): TransformResult => {
  edits.sort((left, right) => left.start - right.start || left.end - right.end);
  const text = new MagicString(source.code);
  for (const edit of edits) {
    if (edit.start === edit.end) text.appendLeft(edit.start, edit.text);
    else if (edit.text === "") text.remove(edit.start, edit.end);
    else text.update(edit.start, edit.end, edit.text);
  }
  let map: SourceMap | undefined;
  return {
    code: text.toString(),
    get map() {
      map ??= text.generateMap({ source: source.name, includeContent: true, hires: "boundary" });
      return map;
    },
    edits,
    warnings,
    sites: sites.sort((left, right) => left.start - right.start || right.end - left.end),
  };
};

/** A file that Babel cannot read is left to the user's other tools, which may well know its syntax. */
const leaveUnread = (
  source: SourceFile,
  error: Error & { pos?: number },
  strict?: boolean,
): TransformResult => {
  const detail = error.message.split("\n")[0].replace(/^unknown(?: file)?: | \(\d+:\d+\):?$/g, "");
  const warning = source.describe(
    error.pos ?? 0,
    `regex-aot cannot parse this file, so it compiles nothing in it: ${detail}`,
  );
  if (strict) throw new BuildError(warning, { cause: error });
  return resultOf(source, [], [warning], []);
};

/**
 * Compiles the static patterns and token rules of one file. It returns undefined if there is nothing to
 * change or to report, and throws a BuildError for a fault in the file.
 */
export const transform = (
  code: string,
  filename: string,
  options: TransformOptions = {},
  context: TransformContext = {},
): TransformResult | undefined => {
  checkOptions(options);
  const file = fileOf(filename);
  const withLiterals = coversLiterals(options, file, context.root);
  const isOurs = withLiterals || MENTION.test(code);
  const mayImportOurs = !!context.readImport && MAY_HAVE_SITES.test(code);
  if (!isOurs && !mayImportOurs) return undefined;
  const source = new SourceFile(file, code);
  let script: Script;
  try {
    // A file that follows imports may be transformed again with the host's answers, so its tree is kept.
    script = mayImportOurs ? cachedScript(source) : readScript(source);
  } catch (error) {
    return isOurs ? leaveUnread(source, error as Error, options.strict) : undefined;
  }

  const modules = new Modules(script, filename, context.readImport);
  if (mayImportOurs) modules.link(script);
  const plan = new Plan(script, modules, options, context);
  const calls = findCalls(plan);
  compileSets(plan, calls.sets);
  // A call in the list of a compiled set is gone with it.
  for (const kind of ["patterns", "operations"] as const)
    calls[kind] = calls[kind].filter((call) => !plan.rewrites.isInsideDropped(call));
  // Each step takes uses of patterns away, so only the last one knows what code they need.
  const patterns = readPatterns(plan, calls.patterns);
  const operands = readOperations(plan, calls.operations, new Set(patterns.map(({ value }) => value)));
  operands.push(...readStreams(plan, calls.streams, new Set(patterns.map(({ value }) => value))));
  const lexers = readLexers(plan, calls.lexers);
  for (const site of patterns) foldMatchCalls(plan, site);
  const literals = withLiterals ? readLiterals(plan) : [];
  plan.enforceStrict();
  compileLexers(plan, lexers);
  compilePatterns(plan, [...patterns, ...operands, ...literals]);
  plan.passOnStepLimit();

  const edits = [
    ...plan.generated.edits(plan),
    ...removeUnusedImports(script, plan.rewrites),
    ...plan.rewrites.edits(),
  ];
  edits.push(...keepModule(script, edits));
  const isIdle = edits.length + plan.sites.length + plan.warnings.length === 0;
  return isIdle ? undefined : resultOf(source, edits, plan.warnings, plan.sites);
};
