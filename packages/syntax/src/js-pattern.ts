import { draftOf, type Edit, splice } from "./draft.ts";
import { checkLength, type Fail, failIn, flagsError } from "./errors.ts";
import { MULTILINE, modeOf, sortedFlags, UNICODE_SETS } from "./flags.ts";
import type { needsLongest, translate } from "./grammars/index.ts";
import { HOLE } from "./grammars/scanner.ts";
import { checkOptions, type PatternOptions } from "./options.ts";
import { DIRECTIVES, type Parsed, parse, parsePass } from "./parse.ts";
import { assemble, type PatternText } from "./pattern-text.ts";
import { MARK_ANCHOR, MARK_BACKREF, MARK_GROUP } from "./reader.ts";
import { fillHoles, findHoles, type Holes, plugHoles, readTemplate, type Template } from "./template.ts";
import type { Pattern } from "./tree.ts";
import { stripVerbose } from "./verbose.ts";

export type PatternInput<Check> = string | PatternText<Check> | Template<Check>;

/** The edits that say, in JavaScript syntax, what the options ask for. */
const optionEdits = (source: string, parsed: Parsed, options: PatternOptions, fail: Fail): Edit[] => {
  const edits: Edit[] = [];
  if (options.whole) {
    const lines = parsed.mode & MULTILINE;
    edits.push(
      [parsed.bodyStart, parsed.bodyStart, lines ? "(?<![\\s\\S])(?:" : "^(?:"],
      [source.length, source.length, lines ? ")(?![\\s\\S])" : ")$"],
    );
  }
  for (const [kind, start, end] of parsed.marks) {
    if (options.noCaptures && kind === MARK_GROUP) edits.push([start, end, "(?:"]);
    if (options.noCaptures && kind === MARK_BACKREF) fail("Backreference with noCaptures", "backref", start);
    if (kind === MARK_ANCHOR && options[source[start] === "^" ? "notBol" : "notEol"]) {
      edits.push([start, end, source[start] === "^" ? "(?<=[\\s\\S])^" : "(?=[\\s\\S])$"]);
    }
  }
  return edits;
};

/** What reads the other syntaxes. It is passed in, so that a bundle which names none can do without it. */
interface Grammars {
  translate: typeof translate;
  needsLongest: typeof needsLongest;
}

/** What `parsePattern` does. Without `grammars`, it refuses `syntax` and `locale`. */
export const parseJs = <Check = never>(
  input: PatternInput<Check>,
  options: PatternOptions,
  grammars?: Grammars,
): Pattern<Check> => {
  const given: Partial<PatternText<Check> & Template<Check>> =
    typeof input === "string" ? { source: input } : input;
  const written = given.source ?? (given as Template<Check>).raw.join(HOLE);
  const fail: Fail = (reason, code, offset) => failIn(written)(reason, code, draft.origin(offset));
  checkOptions(options, written);
  checkLength(written.length);
  const flags = sortedFlags(options.flags ?? given.flags ?? "", written);
  const mode = modeOf(flags);
  const checks = [...(given.checks ?? [])];
  const holes: Holes<Check> = new Map();
  let internal = given.canonical;
  let longest = false;

  let draft = given.raw ? readTemplate(given as Template<Check>, holes) : draftOf(written);
  const { syntax = "js", locale, verbose } = options;
  if (syntax !== "js" || locale !== undefined) {
    const { source, origin } = draft;
    if (!grammars) return flagsError("Only `regex` reads other grammars", written);
    const translation = grammars.translate(source, syntax, {
      flags,
      locale,
      verbose,
      holes: findHoles(draft, holes),
      fail,
    });
    draft = { source: translation.source, origin: (offset) => origin(translation.offsets[offset]) };
    longest = translation.longest;
    internal ||= translation.internal;
    if (translation.whole) options = { ...options, whole: true };
  }
  if (holes.size) draft = plugHoles(draft, holes, mode);
  if (verbose) draft = stripVerbose(draft, mode & UNICODE_SETS);
  if (holes.size) {
    draft = fillHoles(draft, holes, parsePass(draft.source, mode, internal, fail).marks, checks, fail);
    internal = true;
  }
  let parsed = parse(draft.source, mode, internal, fail);
  const edits = optionEdits(draft.source, parsed, options, fail);
  if (edits.length) {
    draft = splice(draft, edits);
    parsed = parse(draft.source, mode, internal, fail);
  }

  const directives = [options.partial, options.notEmpty, longest && grammars?.needsLongest(parsed.tree)].map(
    (on, index) => !!on || parsed.directives[index],
  );
  const source =
    DIRECTIVES.filter((_, index) => directives[index]).join("") + draft.source.slice(parsed.flagsStart);
  return assemble(
    source,
    flags,
    { ...parsed, directives },
    checks,
    options.native ?? given.native,
    options.stepLimit ?? given.stepLimit,
  );
};
