import { hasStepLimit, planLexer } from "@regex-aot/automata";
import { generateLexer } from "@regex-aot/codegen";
import { DEFINITION } from "@regex-aot/runtime";
import { startOf } from "../source/paths.ts";
import { failingBuild, isPattern, isPrimitive } from "../static/engine-calls.ts";
import { groupBy, patternKey } from "./common.ts";
import { passClosures } from "./lexer-closures.ts";
import { hasClosures, type LexerSite } from "./lexers.ts";
import type { Plan } from "./plan.ts";

type Entry = "tokenize" | "tokenizer";

const rewrite = (plan: Plan, site: LexerSite, entries: Record<Entry, string>): void => {
  const { path, spec, input, calls } = site;
  if (hasClosures(spec)) passClosures(plan, site, input ? entries.tokenize : entries.tokenizer);
  else if (!calls) plan.rewrites.replaceByCall(path, entries.tokenizer, [], true);
  else {
    for (const { call, input } of calls) plan.rewrites.replaceByCall(call, entries.tokenize, [input], false);
    if (!input) plan.rewrites.replace(path, "void 0");
  }
};

/** Equal for rules that can share their code. That depends on which of their predicates are one and the same. */
const keyOf = ({ values, spec }: LexerSite): string =>
  JSON.stringify(values, (_, value) => {
    if (typeof value === "function") return "function";
    if (!isPattern(value)) return isPrimitive(value) ? `${typeof value} ${value}` : value;
    return `pattern ${patternKey(value)} ${value[DEFINITION].checks?.map((check) => spec.checks.indexOf(check))}`;
  });

/** Gives each set of rules that is still in use the code that it needs. Identical ones share theirs. */
export const compileLexers = (plan: Plan, sites: readonly LexerSite[]): void => {
  const isIdle = ({ calls }: LexerSite): boolean => calls?.length === 0;
  for (const { path, input } of sites.filter(isIdle)) if (!input) plan.discard(path);
  for (const group of groupBy(
    sites.filter((site) => !isIdle(site)),
    keyOf,
  )) {
    const [{ path, spec }] = group;
    const entries = new Set(group.map(({ calls }): Entry => (calls ? "tokenize" : "tokenizer")));
    const objects = group.filter(({ calls }) => !calls).map(({ members }) => members);
    const members = objects.every((read) => !!read) ? [...new Set(objects.flat())].sort() : undefined;
    const lexerPlan = failingBuild(
      plan.script.source,
      () => planLexer(spec, plan.options.budget),
      () => startOf(path),
    );
    const code = plan.generated.add((target) =>
      generateLexer(spec, lexerPlan, target, [...entries].sort(), members),
    );
    const canThrow =
      spec.modes.some(({ rules }) => rules.some(({ patterns }) => patterns.some(hasStepLimit))) || undefined;
    for (const site of group) {
      rewrite(plan, site, code.entries as Record<Entry, string>);
      plan.noteCompiled(site.path, lexerPlan, code, { canThrow });
    }
  }
};
