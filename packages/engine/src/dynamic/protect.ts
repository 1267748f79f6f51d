import { NO_MATCH } from "@regex-aot/automata";
import {
  DEFINITION,
  defineAll,
  type Methods,
  type SearchResult,
  searchOn,
  searchStart,
  stringMethods,
  textOf,
  WANT_GROUPS,
  WANT_TEST,
} from "@regex-aot/runtime";
import { cachedDefinition, definitionFor, type GuardedDefinition } from "./definitions.ts";

const definitions = /*#__PURE__*/ new WeakMap<RegExp, GuardedDefinition | null>();
let prototype: object | undefined;
/** The object that was last made or used. One that is made, used and dropped never has to enter `definitions`. */
let latest: RegExp | undefined;
let latestDefinition: GuardedDefinition | null = null;

const attach = (re: RegExp, usesHost: boolean): GuardedDefinition | null => {
  // A copy has the true source and flags, whatever properties the program has given the object.
  const definition = definitionFor(new RegExp(re), methods, usesHost);
  definitions.set(re, definition);
  latest = undefined;
  return definition;
};

/** None for an object that is not protected, on which a method of ours does what the host's does. */
const definitionOf = (re: RegExp): GuardedDefinition | null => {
  if (!re) return null;
  if (re === latest) return latestDefinition;
  const known = definitions.get(re);
  if (known === undefined && Object.getPrototypeOf(re) !== prototype) return null;
  latestDefinition = known === undefined ? attach(re, true) : known;
  latest = re;
  return latestDefinition;
};

/** One search. The guard says where it is made, or that there is nothing to find, and is told where it ended. */
const search = (re: RegExp, definition: GuardedDefinition, text: string, want: number): SearchResult => {
  const { guard, host } = definition;
  const isStateful = definition.global || definition.sticky;
  const from = searchStart(re, definition, text);
  const verdict = guard?.judgeSearch(text, from, isStateful);
  if (!guard || !verdict) return searchOn(undefined, re, definition, text, from, want);
  if (verdict === NO_MATCH) {
    guard.searched(from, -1, isStateful);
    if (isStateful) re.lastIndex = 0;
    return want === WANT_GROUPS ? null : false;
  }
  const result = searchOn(host, re, definition, text, from, want);
  const end = result === true ? host.lastIndex : result ? result.index + result[0].length : -1;
  guard.searched(from, end, isStateful);
  return result;
};

/** Whether the plain copy can take a search as it is: the pattern is linear, and `lastIndex` plays no part. */
const needsOnlyHost = (re: RegExp, { guard, global, sticky }: GuardedDefinition): boolean =>
  !!guard?.isLinear && !global && !sticky && typeof re.lastIndex === "number";

const methods: Methods & Pick<RegExp, "compile"> = {
  exec(this: RegExp, input) {
    const definition = definitionOf(this);
    if (!definition) return RegExp.prototype.exec.call(this, input);
    if (needsOnlyHost(this, definition)) return definition.host.exec(input);
    return search(this, definition, textOf(input), WANT_GROUPS) as RegExpExecArray | null;
  },
  test(this: RegExp, input) {
    const definition = definitionOf(this);
    if (!definition || this.exec !== methods.exec) return RegExp.prototype.test.call(this, input);
    if (needsOnlyHost(this, definition)) return definition.host.test(input);
    return search(this, definition, textOf(input), WANT_TEST) as boolean;
  },
  compile(this: RegExp, source, flags) {
    RegExp.prototype.compile.call(this, source, flags);
    definitions.delete(this);
    latest = undefined;
    return this;
  },
};

const createPrototype = (): object => {
  const made = Object.create(RegExp.prototype, {
    [DEFINITION]: {
      get() {
        return definitionOf(this) ?? undefined;
      },
    },
  });
  return defineAll(made, { ...methods, ...stringMethods() });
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
  if (!known?.guard?.isLinear && adopt(value) && known) {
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
