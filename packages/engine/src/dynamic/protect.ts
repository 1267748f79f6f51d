import { DEFINITION, defineAll, type OwnDefinition, searchMethods } from "@regex-aot/runtime";
import { cachedDefinition, definitionFor, isKnownLinear } from "./definitions.ts";

const definitions = /*#__PURE__*/ new WeakMap<RegExp, OwnDefinition | null>();
let prototype: object | undefined;
/** The object that was last made or used. One that is made, used and dropped never has to enter `definitions`. */
let latest: RegExp | undefined;
let latestDefinition: OwnDefinition | null = null;

const attach = (re: RegExp, usesHost: boolean): OwnDefinition | null => {
  // A copy has the true source and flags, whatever properties the program has given the object.
  const definition = definitionFor(new RegExp(re), usesHost);
  definitions.set(re, definition);
  latest = undefined;
  return definition;
};

/** None for an object that is not protected, on which a method of ours does what the host's does. */
const definitionOf = (re: RegExp): OwnDefinition | null => {
  if (re === latest) return latestDefinition;
  const known = definitions.get(re);
  if (known === undefined && Object.getPrototypeOf(re) !== prototype) return null;
  latestDefinition = known === undefined ? attach(re, true) : known;
  latest = re;
  return latestDefinition;
};

/** Annex B's way to change a RegExp in place. The new pattern is looked up at its first use. */
function compile(this: RegExp, source: string, flags?: string): RegExp {
  RegExp.prototype.compile.call(this, source, flags);
  definitions.delete(this);
  latest = undefined;
  return this;
}

const createPrototype = (): object => {
  const made = Object.create(RegExp.prototype, {
    [DEFINITION]: {
      get() {
        return definitionOf(this) ?? undefined;
      },
    },
  });
  return defineAll(made, { ...searchMethods(), compile });
};

/** Without a repeat, a choice or a group, an attempt has one path, and it is no longer than the source. */
const hasOnePath = (source: string): boolean => {
  // A regex would be shorter, and would overwrite `RegExp.$1`.
  for (let at = 0; at < source.length; at++) {
    const char = source[at];
    if (char === "\\") at++;
    else if (char === "(" || char === "*" || char === "+" || char === "?" || char === "{" || char === "|")
      return false;
  }
  return true;
};

/** Past this length even one path, tried at every place, is too slow. */
const MAX_PLAIN_SOURCE = 256;

const isPlainRegExp = (value: unknown): value is RegExp =>
  !!value && Object.getPrototypeOf(value) === RegExp.prototype;

const adopt = (re: RegExp): boolean => {
  prototype ??= createPrototype();
  return Reflect.setPrototypeOf(re, prototype);
};

/** Protects a plain RegExp, in place, and returns it. It returns any other value as it is. */
export const protect = <Value>(value: Value): Value => {
  if (!isPlainRegExp(value)) return value;
  const { source } = value;
  if (source.length <= MAX_PLAIN_SOURCE && hasOnePath(source)) return value;
  const known = cachedDefinition(value, source);
  if (known && isKnownLinear(known)) return value;
  if (adopt(value) && known) {
    latest = value;
    latestDefinition = known;
  }
  return value;
};

/** The same where `native` is `"never"`: every call goes to the engine. */
export const protectWithoutHost = <Value>(value: Value): Value => {
  if (isPlainRegExp(value) && adopt(value)) attach(value, false);
  return value;
};

/** The argument for `match`, `matchAll` or `search`, which make a RegExp of a string if they are called on a string. */
export const protectArgument = (
  guard: typeof protect,
  receiver: unknown,
  flags: string,
  argument: unknown,
): unknown =>
  typeof receiver === "string" && typeof argument === "string"
    ? guard(new RegExp(argument, flags))
    : argument;
