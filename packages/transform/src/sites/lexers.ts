import { type LexerSpec, lexerWarnings } from "@regex-aot/automata";
import { isLexerMember, type LexerMember } from "@regex-aot/codegen";
import { readLexer, TokenizeError } from "@regex-aot/engine";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { argumentsOf, calleeOf, inner, isWritten, keyOf, memberOn, startOf } from "../source/paths.ts";
import { callEngine, failingBuild, unlessCaught } from "../static/engine-calls.ts";
import { NotStatic } from "../static/not-static.ts";
import { definitionOf, offsetInText, propertyOf } from "../static/origins.ts";
import { methodCall, type Use } from "../static/uses.ts";
import { foldAroundConverters, type Prebuilt } from "./lexer-closures.ts";
import type { Plan } from "./plan.ts";

/** A call that turns `input` into an array of tokens. */
export interface TokenizeCall {
  call: Path;
  input: Path;
  /** The tokenizer, in a call of its method. */
  receiver?: Path;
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
  /** All that is read of the tokenizer object, if that is known. */
  members: LexerMember[] | undefined;
}

export const hasClosures = ({ checks, converters }: LexerSpec): boolean =>
  checks.length + converters.length > 0;

const warnOfRules = (plan: Plan, spec: LexerSpec, [rules, options]: Path[]): void => {
  const modes = options && propertyOf(definitionOf(options), "modes");
  for (const { mode, rule, message } of lexerWarnings(spec)) {
    const ruleSet = mode === "main" ? definitionOf(rules) : modes && propertyOf(modes, mode);
    plan.warn(startOf((ruleSet && propertyOf(ruleSet, String(rule))) ?? ruleSet ?? rules), message);
  }
};

/** The tokens of a call, if its input is static. */
const tokensOf = (
  { evaluator }: Plan,
  [rules, options]: unknown[],
  { call, input }: TokenizeCall,
): object[] | undefined => {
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
  return tokens instanceof NotStatic ? undefined : tokens;
};

/** Replaces a call by its tokens if its input is static, and tells whether it did. */
const prebuild = (plan: Plan, values: unknown[], call: TokenizeCall): boolean => {
  const tokens = tokensOf(plan, values, call);
  return !!tokens && plan.fold(call.call, tokens, { tokens });
};

/** With converters the tokenizer has to hand those to its calls, so either all of them are prebuilt or none is. */
const prebuildAll = (
  plan: Plan,
  site: Path,
  values: unknown[],
  calls: (TokenizeCall | undefined)[],
): Prebuilt[] | undefined => {
  const prebuilt = calls.map((call) => {
    // Two rewrites cannot begin at one place.
    const isChained = call?.receiver && inner(call.receiver).node === site.node;
    const tokens = call && !isChained && tokensOf(plan, values, call);
    if (!tokens) return undefined;
    const placed = tokensOf(plan, [values[0], { ...(values[1] as object), positions: true }], call);
    return { ...call, tokens, placed: placed as Prebuilt["placed"] };
  });
  return prebuilt.every((call) => !!call) ? prebuilt : undefined;
};

const memberOf = ({ path, inContainer }: Use): LexerMember | undefined => {
  const member = !inContainer && memberOn(path);
  const name = (member && !isWritten(member) && keyOf(member)) || "";
  return isLexerMember(name) ? name : undefined;
};

const tokenizeCall = (plan: Plan, site: Path, use: Use): TokenizeCall | undefined => {
  const method = methodCall(use);
  if (method?.name !== "tokenize" || !plan.evaluator.is(use.path, plan.evaluator.value(site)))
    return undefined;
  const [input, ...rest] = argumentsOf(method.call);
  return input && !input.isSpreadElement() && rest.length === 0
    ? { call: method.call, input, receiver: use.path }
    : undefined;
};

/** Undefined for a site that has been rewritten, and needs no more code. */
const readSite = (plan: Plan, path: Path): LexerSite | undefined => {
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
  const site = { path, values, spec, input };
  const members = uses.map(memberOf);
  const known = members.every((member) => !!member) ? members : undefined;
  if (hasClosures(spec)) {
    if (!hasChecks) for (const { node } of parts) plan.closureHolders.add(node);
    const prebuilt = mayFold && prebuildAll(plan, path, values, calls);
    if (prebuilt) return void foldAroundConverters(plan, site, prebuilt);
    rewrites.drop(path, all);
    return { ...site, calls: input && [{ call: path, input }], members: known };
  }
  const left = calls.filter((call) => !(call && mayFold && prebuild(plan, values, call)));
  if (!input || left.length > 0) rewrites.drop(path, input ? [input] : []);
  return { ...site, calls: left.every((call) => !!call) ? left : undefined, members: known };
};

/** Prebuilds the tokens of static input, and gives the static sites. The other calls fall back. */
export const readLexers = (plan: Plan, calls: readonly Path[]): LexerSite[] =>
  calls.flatMap((path) => {
    const site = plan.evaluator.attempt(() => readSite(plan, path));
    if (!(site instanceof NotStatic)) return site ?? [];
    plan.fallBack(path, site);
    return [];
  });
