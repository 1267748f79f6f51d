import { automatonGraph, describeTier, planPattern } from "@regex-aot/automata";
import { type GeneratedPattern, generatePattern } from "@regex-aot/codegen";
import { RegexError } from "@regex-aot/runtime";
import { type Pattern, parsePattern, type Syntax } from "@regex-aot/syntax";
import { count, type Regex, search } from "regex-aot";
import type { Finding, Findings } from "../messages.ts";
import type { State } from "../state.ts";
import { buildModule } from "./module.ts";
import { FieldError, faultOf, MAX_FINDINGS, type Subject } from "./subject.ts";

function readPattern({ pattern, flags, syntax, whole, verbose, partial }: State): Pattern {
  try {
    return parsePattern(pattern, { flags, syntax: syntax as Syntax, whole, verbose, partial });
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    const isInFlags = error.code === "flags" && error.offset === 0;
    throw new FieldError(
      error.message,
      isInFlags ? "flags" : "pattern",
      isInFlags ? undefined : error.offset,
    );
  }
}

function findMatches(compiled: Regex, { names }: Pattern, text: string): Findings {
  const groupNames = names.slice(1).map((name, index) => name || `${index + 1}`);
  const items: Finding[] = [];
  try {
    let match = search(compiled, text);
    for (; match && items.length < MAX_FINDINGS; match = compiled.global ? match.next() : null) {
      const [start, end] = match.span();
      const spans = groupNames.map((_, index) => match?.span(index + 1));
      const groups = spans.map((span) => span && { start: span[0], end: span[1] });
      items.push({ start, end, groups, partial: "partial" in match && match.partial === true });
    }
    return { items, groupNames, total: match ? count(compiled, text) : items.length };
  } catch (error) {
    return { items, groupNames, total: items.length, fault: faultOf(error) };
  }
}

/** Both sides of the race run this loop, which is what an application would write. */
function countByExec(pattern: RegExp, text: string): number {
  let total = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.global ? pattern.exec(text) : null) {
    total++;
    if (match[0] !== "") continue;
    const isWide = (pattern.unicode || pattern.unicodeSets) && (text.codePointAt(match.index) ?? 0) > 0xffff;
    pattern.lastIndex += isWide ? 2 : 1;
  }
  return total;
}

export async function compilePattern(state: State): Promise<Subject> {
  const pattern = readPattern(state);
  const plan = planPattern(pattern, { entries: ["object"] });
  const { code, value } = await buildModule<GeneratedPattern, Regex>(
    (target) => generatePattern(pattern, plan, target),
    ({ entries }) => `${entries.object}()`,
  );
  const { strategy, reason, tier } = plan;
  return {
    output: { strategy, reason, tier: describeTier(tier), code, warnings: [] },
    graphs: () => [["", automatonGraph(pattern)]],
    find: (text) => findMatches(value, pattern, text),
    count: (text) => countByExec(value, text),
    missingMode: pattern.partial ? "partial matching" : pattern.longest ? "POSIX’s longest match" : undefined,
    nativeCounter() {
      const native = new RegExp(pattern.source, pattern.flags);
      return (text) => countByExec(native, text);
    },
  };
}
