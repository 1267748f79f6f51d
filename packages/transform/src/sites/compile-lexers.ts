import { generateLexer, quote } from "@regex-aot/codegen";
import { DEFINITION, type Predicate } from "@regex-aot/runtime";
import { argumentsOf, startOf } from "../source/paths.ts";
import { failingBuild, isPattern, isPrimitive } from "../static/engine-calls.ts";
import { checksOf, groupBy, patternKey } from "./common.ts";
import type { LexerSite } from "./lexers.ts";
import type { Plan } from "./plan.ts";

type Entry = "tokenize" | "tokenizer";

/** An expression that finds a predicate at run time, given one, `access`, for the value that may hold it. */
const routeTo = (check: Predicate, value: unknown, access: string): string | undefined => {
  if (isPrimitive(value)) return undefined;
  if (isPattern(value)) {
    const index = value[DEFINITION].checks?.indexOf(check) ?? -1;
    return index < 0 ? undefined : `${checksOf(access)}[${index}]`;
  }
  return Object.entries(value as object)
    .map(([key, item]) => routeTo(check, item, `${access}[${quote(key)}]`))
    .find(Boolean);
};

/** Predicates are closures, so rules that have them are still made at run time, and asked for them. */
const passChecks = (plan: Plan, { path, values, spec, input }: LexerSite, entry: string): void => {
  const routes = spec.checks.map(
    (check) => routeTo(check, values[0], "rules") ?? routeTo(check, values[1], "options"),
  );
  const text = input ? ["text"] : [];
  const result = `${entry}(${[...text, `[${routes.join(", ")}]`].join(", ")})`;
  const name = plan.generated.addFunction(["rules", ...text, "options"], result);
  plan.rewrites.replaceByCall(path, name, argumentsOf(path), !input);
};

const rewrite = (plan: Plan, site: LexerSite, entries: Record<Entry, string>): void => {
  const { path, spec, input, calls } = site;
  if (spec.checks.length > 0) passChecks(plan, site, input ? entries.tokenize : entries.tokenizer);
  else if (!calls) plan.rewrites.replaceByCall(path, entries.tokenizer, [], true);
  else {
    for (const { call, input } of calls) plan.rewrites.replaceByCall(call, entries.tokenize, [input], false);
    if (!input) plan.rewrites.replace(path, "void 0");
  }
};

/** Equal for rules that can share their code. That depends on which of their predicates are one and the same. */
const keyOf = ({ values, spec }: LexerSite): string =>
  JSON.stringify(values, (_, value) => {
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
    const code = failingBuild(
      plan.script.source,
      () => plan.generated.add((target) => generateLexer(spec, target, [...entries].sort())),
      () => startOf(path),
    );
    for (const site of group) {
      rewrite(plan, site, code.entries as Record<Entry, string>);
      plan.noteCompiled(site.path, code);
    }
  }
};
