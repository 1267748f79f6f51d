// What the command, the ESLint rule and the build's report share: the verdict on each RegExp of a file.
import type { Analysis } from "@regex-aot/automata";
import { RegexError } from "@regex-aot/runtime";
import {
  type HostRegExp,
  listRegExps,
  type SlowPattern,
  type TransformContext,
  worstFirst,
} from "@regex-aot/transform";
import { analyze } from "./analyze.ts";
import { codeOf } from "./component.ts";

type Place = Pick<HostRegExp, "line" | "column" | "start" | "end" | "isIgnored">;

type Verdict =
  | { kind: "linear" }
  | { kind: "slow"; pattern: SlowPattern }
  | { kind: "dynamic" | "unknown"; reason: string };

export type Judged = Place & Verdict;

type Context = Pick<TransformContext, "readImport" | "remember">;

function verdictOnText(source: string, flags: string, isSingle: boolean, context: Context): Verdict {
  const { remember = (_, compute) => compute() } = context;
  let analysis: Analysis;
  try {
    analysis = remember(`growth /${source}/${flags}`, () => analyze(source, flags));
  } catch (error) {
    // A literal, or a string that is given to `match`, has not been parsed before.
    if (!(error instanceof RegexError)) throw error;
    return { kind: "unknown", reason: `it is not valid: ${error.message.split("\n")[0]}` };
  }
  const { growth, example, inLoop } = analysis;
  if (growth === "linear") return { kind: "linear" };
  if (growth === "unknown" || !example)
    return { kind: "unknown", reason: "it was not proved linear, and no slow text was found" };
  // A pattern that is slow only in a loop does no harm in a place that has none.
  if (inLoop && isSingle && !/[gy]/.test(flags)) return { kind: "linear" };
  return { kind: "slow", pattern: { source, flags, ...analysis, growth, example } };
}

function verdictOn(found: HostRegExp, context: Context): Verdict {
  if (found.kind !== "static")
    return { kind: found.kind === "dynamic" ? "dynamic" : "unknown", reason: found.reason };
  const verdicts = found.flags.map((flags) => verdictOnText(found.source, flags, found.isSingle, context));
  const slow = verdicts.filter((verdict) => verdict.kind === "slow");
  slow.sort((left, right) => worstFirst(left.pattern, right.pattern));
  return slow[0] ?? verdicts.find(({ kind }) => kind !== "linear") ?? verdicts[0];
}

/** Judges the RegExps of a script. It throws the parser's error if it cannot read the code. */
export const judgeScript = (code: string, name: string, context: Context): Judged[] =>
  listRegExps(code, name, context.readImport).map((found) => {
    const { line, column, start, end, isIgnored } = found;
    return { line, column, start, end, isIgnored, ...verdictOn(found, context) };
  });

/** The same for a file as it was saved, which may be a component. */
export function judgeFile(text: string, file: string, context: Context): Judged[] {
  const { code, name } = codeOf(text, file);
  return judgeScript(code, name, context);
}
