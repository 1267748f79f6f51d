import {
  DEFINITION,
  defineAll,
  type OwnDefinition,
  type OwnPattern,
  searchMethods,
} from "@regex-aot/runtime";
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

/** The host's getter throws for anything else, such as a prototype or an object that only inherits from a RegExp. */
const isRealRegExp = (value: object): boolean => {
  try {
    return !!Reflect.get(RegExp.prototype, "source", value);
  } catch {
    return false;
  }
};

/** None for an object that is not protected, on which a method of ours does what the host's does. */
const definitionOf = (re: RegExp, usesHost: boolean): OwnDefinition | null => {
  if (re === latest) return latestDefinition;
  const known = definitions.get(re);
  if (known === undefined && !isRealRegExp(re)) return null;
  latestDefinition = known === undefined ? attach(re, usesHost) : known;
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

/** Makes `target` a prototype whose heirs have a definition and these methods, and keep them under a new prototype. */
const equip = (target: object, usesHost: boolean, methods: object): object =>
  Object.defineProperties(defineAll(target, methods), {
    [DEFINITION]: {
      get() {
        return definitionOf(this, usesHost) ?? undefined;
      },
    },
    ["__proto__"]: {
      get() {
        return Object.getPrototypeOf(this);
      },
      set(value) {
        Reflect.set({}, "__proto__", protectPrototype(usesHost, value), this);
      },
    },
  });

const ownMethods = (): Record<PropertyKey, (...values: never[]) => unknown> => ({
  ...searchMethods(),
  compile,
});

/** The host's other methods call `exec` for each search. These search with a copy, or change the pattern. */
const NOT_THROUGH_EXEC = [Symbol.matchAll, Symbol.split, "compile"] as const;

const interposed = /*#__PURE__*/ new WeakMap<object, object>();

/**
 * What to give a RegExp in the place of `wanted`, a new prototype that would end its protection: an heir of `wanted`
 * that has our methods wherever that has the host's.
 */
export const protectPrototype = (usesHost: boolean, wanted: unknown): unknown => {
  const isForRegExps = wanted === RegExp.prototype || wanted instanceof RegExp;
  if (!isForRegExps || DEFINITION in (wanted as RegExp)) return wanted;
  const base = wanted as RegExp;
  if (!interposed.has(base)) {
    const own = ownMethods();
    const methods = (["exec", ...NOT_THROUGH_EXEC] as const).map((key) => [
      key,
      function (this: RegExp, ...values: unknown[]) {
        // The program may give its prototype a method at any time.
        return Reflect.apply(base[key] === RegExp.prototype[key] ? own[key] : base[key], this, values);
      },
    ]);
    interposed.set(base, equip(Object.create(base), usesHost, Object.fromEntries(methods)));
  }
  return interposed.get(base);
};

const bases: unknown[] = [];

/**
 * What a class is to extend in the place of `RegExp`. It replaces only `exec`, which the host's other methods call, so
 * whatever the subclass overrides still counts.
 */
export const protectBase = (usesHost: boolean, base: unknown): unknown => {
  if (base !== RegExp) return base;
  // It is no class, since a subclass that TypeScript has lowered calls it without `new`.
  function Protected(...values: [string, string?]): RegExp {
    if (new.target) return Reflect.construct(RegExp, values, new.target);
    return (usesHost ? protect : protectWithoutHost)(RegExp(...values));
  }
  if (!bases[+usesHost]) {
    Object.setPrototypeOf(Protected.prototype, RegExp.prototype);
    equip(Protected.prototype, usesHost, { exec: ownMethods().exec, compile });
    bases[+usesHost] = Object.setPrototypeOf(Protected, RegExp);
  }
  return bases[+usesHost];
};

/** What to call on other objects in the place of `RegExp.prototype.exec`, which would pass their protection by. */
export const protectExec = (exec: RegExp["exec"]): RegExp["exec"] =>
  function (this: Partial<OwnPattern> | undefined, input) {
    return (this?.[DEFINITION]?.exec ?? exec).call(this, input);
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
  prototype ??= equip(Object.create(RegExp.prototype), true, ownMethods());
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
