import { type LexerSpec, lexerWarnings } from "@regex-aot/automata";
import { readLexer, TokenizeError } from "@regex-aot/engine";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, startOf } from "../source/paths.ts";
import { callEngine, failingBuild, unlessCaught } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { definitionOf, offsetInText, propertyOf } from "../static/origins.ts";
import { methodCall, type Use } from "../static/uses.ts";
import type { Plan } from "./plan.ts";

/** A call that turns `input` into an array of tokens. */
export interface TokenizeCall {
  call: Path;
  input: Path;
}

/** A call of `tokenize` or `tokenizer` whose rules and options are static. */
export interface LexerSite {
  path: Path;
  /** The values of the rules and the options. */
  values: unknown[];
  spec: LexerSpec;
  /** The argument that holds the text, in a call of `tokenize`. */
  input: Path | undefined;
  /** The calls that need an array of tokens, or undefined if a tokenizer object is needed. */
  calls: TokenizeCall[] | undefined;
}

const warnOfRules = (plan: Plan, spec: LexerSpec, [rules, options]: Path[]): void => {
  const modes = options && propertyOf(definitionOf(options), "modes");
  for (const { mode, rule, message } of lexerWarnings(spec)) {
    const ruleSet = mode === "main" ? definitionOf(rules) : modes && propertyOf(modes, mode);
    plan.warn(startOf((ruleSet && propertyOf(ruleSet, String(rule))) ?? ruleSet ?? rules), message);
  }
};

/** Replaces a call by its tokens if its input is static, and tells whether it did. */
const prebuild = (plan: Plan, [rules, options]: unknown[], { call, input }: TokenizeCall): boolean => {
  const { evaluator } = plan;
  const tokens = evaluator.attempt(() => {
    const text = evaluator.primitive(input);
    return unlessCaught(call, () =>
      failingBuild(
        evaluator.source,
        () => callEngine("tokenize", [rules, text, options]) as object[],
        (error) =>
          error instanceof TokenizeError ? offsetInText(evaluator, input, error.offset) : startOf(input),
      ),
    );
  });
  return !(tokens instanceof NotStatic) && plan.fold(call, tokens, { tokens });
};

const tokenizeCall = (plan: Plan, site: Path, use: Use): TokenizeCall | undefined => {
  const method = methodCall(use);
  if (method?.name !== "tokenize" || !plan.evaluator.is(use.path, plan.evaluator.value(site)))
    return undefined;
  const [input, ...rest] = argumentsOf(method.call);
  return input && !input.isSpreadElement() && rest.length === 0 ? { call: method.call, input } : undefined;
};

const readSite = (plan: Plan, path: Path): LexerSite => {
  const { evaluator, rewrites } = plan;
  const all = argumentsOf(path);
  const isDirect = exportOf(calleeOf(path)) === "tokenize";
  const input = isDirect ? all[1] : undefined;
  if (isDirect && (!input || input.isSpreadElement()))
    throw new NotStatic(path, "has no argument for the text");
  const parts = all.filter((argument) => argument !== input);
  const values = evaluator.values(parts);
  evaluator.requireSet(calleeOf(path));
  const spec = unlessCaught(path, () =>
    failingBuild(
      evaluator.source,
      () => readLexer(values[0], values[1]),
      () => startOf(path),
    ),
  );
  warnOfRules(plan, spec, parts);

  const hasChecks = spec.checks.length > 0;
  const uses = input ? [] : plan.liveUses(path);
  const calls = input ? [{ call: path, input }] : uses.map((use) => tokenizeCall(plan, path, use));
  // Code that is given the object could replace its methods.
  const mayFold =
    !hasChecks && uses.every((use) => !((methodCall(use)?.name || "valueOf") in Object.prototype));
  const left = calls.filter((call) => !(call && mayFold && prebuild(plan, values, call)));
  if (!input || left.length > 0) rewrites.drop(path, hasChecks ? all : input ? [input] : []);
  const needsObject = !input && hasChecks;
  return {
    path,
    values,
    spec,
    input,
    calls: !needsObject && left.every((call) => !!call) ? left : undefined,
  };
};

/** Prebuilds the tokens of static input, and gives the static sites. The other calls fall back. */
export const readLexers = (plan: Plan, calls: readonly Path[]): LexerSite[] =>
  calls.flatMap((path) => {
    const site = plan.evaluator.attempt(() => readSite(plan, path));
    if (!(site instanceof NotStatic)) return site;
    plan.fallBack(path, site);
    return [];
  });
