// Predicates and converters are closures. So rules that have them are still made at run time, and asked for them.
import {
  checkedConverter,
  checksOf,
  convertedTokens,
  quote,
  type TokenField,
  withLexerArguments,
} from "@regex-aot/codegen";
import { badConverterMessage } from "@regex-aot/engine";
import { DEFINITION, type PositionedToken, type Predicate } from "@regex-aot/runtime";
import { literalOf } from "../output/literal.ts";
import type { Path } from "../source/babel.ts";
import { argumentsOf } from "../source/paths.ts";
import { Conversion } from "../static/converters.ts";
import { isPattern, isPrimitive } from "../static/engine-calls.ts";
import type { LexerSite } from "./lexers.ts";
import type { Plan } from "./plan.ts";

type Site = Omit<LexerSite, "calls" | "members">;

/** An expression that finds a closure at run time, given one, `access`, for the value that may hold it. */
const routeTo = (closure: unknown, value: unknown, access: string): string | undefined => {
  if (value === closure) return access;
  if (isPrimitive(value)) return undefined;
  if (isPattern(value)) {
    const index = value[DEFINITION].checks?.indexOf(closure as Predicate) ?? -1;
    return index < 0 ? undefined : `${checksOf(access)}[${index}]`;
  }
  return Object.entries(value as object)
    .map(([key, item]) => routeTo(closure, item, `${access}[${quote(key)}]`))
    .find(Boolean);
};

const find = ({ values: [rules, options] }: Site, closure: unknown): string | undefined =>
  routeTo(closure, rules, "rules") ?? routeTo(closure, options, "options");

const convertersCode = ({ generated }: Plan, site: Site): string => {
  const items = site.spec.converters.map(({ convert, label }) => {
    const checked = generated.addHelper(checkedConverter());
    return `${checked}(${find(site, convert)}, ${quote(badConverterMessage(label))})`;
  });
  return `[${items.join(", ")}]`;
};

/** Replaces the call by one that takes the same arguments, and gives `result`. */
const replaceKeepingArguments = (plan: Plan, { path, input }: Site, result: string): void => {
  const name = plan.generated.addHelper(withLexerArguments(!!input, result));
  plan.rewrites.replaceByCall(path, name, argumentsOf(path), !input);
};

/** Replaces the call by one of a generated `entry`, which is given the closures. */
export const passClosures = (plan: Plan, site: Site, entry: string): void => {
  const checks = `[${site.spec.checks.map((check) => find(site, check)).join(", ")}]`;
  const given = [...(site.input ? ["text"] : []), checks, convertersCode(plan, site)];
  replaceKeepingArguments(plan, site, `${entry}(${given.join(", ")})`);
};

/** A call whose tokens are known but for their conversions. `receiver` is the tokenizer, in a call of its method. */
export interface Prebuilt {
  call: Path;
  receiver?: Path;
  tokens: object[];
  /** The same tokens with their lines and columns. */
  placed: PositionedToken[];
}

/** Replaces each call by its tokens, in which only the converters are left to run. A tokenizer becomes a list of those. */
export const foldAroundConverters = (plan: Plan, site: Site, calls: readonly Prebuilt[]): void => {
  const converters: unknown[] = site.spec.converters.map(({ convert }) => convert);
  const fieldOf = (field: unknown, { start, line, column }: PositionedToken): TokenField =>
    field instanceof Conversion
      ? { converter: converters.indexOf(field.converter), text: field.text, place: [start, line, column] }
      : (literalOf(field, "Object") as string);
  const fieldsOf = (token: object, place: PositionedToken): [string, TokenField][] =>
    Object.entries(token).map(([key, field]) => [key, fieldOf(field, place)]);

  let result = convertersCode(plan, site);
  for (const { call, receiver, tokens, placed } of calls) {
    const make = plan.generated.addHelper(
      convertedTokens(tokens.map((token, index) => fieldsOf(token, placed[index]))),
    );
    if (receiver) plan.rewrites.replaceByCall(call, make, [receiver], false);
    else result = `${make}(${result})`;
    plan.note(call, "folded", "its result is known, but for what the `value` functions make of it");
  }
  replaceKeepingArguments(plan, site, result);
  if (!site.input) plan.note(site.path, "folded", "only its `value` functions are used at run time");
};
