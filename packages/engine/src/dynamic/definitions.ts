import { createHostGuard, type HostGuard, isUnicode, leftmostFirstMatcher } from "@regex-aot/automata";
import {
  type BuiltMatcher,
  type Methods,
  type OwnDefinition,
  settingStatics,
  withMatchOf,
} from "@regex-aot/runtime";
import { type Pattern, parseText } from "@regex-aot/syntax";

/** What all the protected objects of one pattern share. */
export interface GuardedDefinition extends OwnDefinition {
  /** None if the host must not match at all. */
  guard: HostGuard | undefined;
  /** A plain copy, on which the host's own methods are quick. */
  host: RegExp;
}

/** A pattern that the host accepts, and the runtime engine does not. */
export interface UnprotectedPattern {
  source: string;
  flags: string;
  reason: string;
}

const listeners = /*#__PURE__*/ new Set<(pattern: UnprotectedPattern) => void>();

/**
 * Calls `listener` when a pattern that has to stay on the host is about to be used for the first time. If the listener
 * throws, so does that use. Returns a function that removes the listener.
 */
export const onUnprotected = (listener: (pattern: UnprotectedPattern) => void): (() => void) => {
  listeners.add(listener);
  return () => void listeners.delete(listener);
};

const parseOrTell = ({ source, flags }: RegExp): Pattern | undefined => {
  try {
    return parseText({ source, flags });
  } catch (error) {
    for (const listener of listeners) listener({ source, flags, reason: (error as Error).message });
  }
};

const define = (host: RegExp, methods: Methods, usesHost: boolean): GuardedDefinition | null => {
  const pattern = parseOrTell(host);
  if (!pattern) return null;
  const guard = usesHost ? createHostGuard(pattern) : undefined;
  let matcher: BuiltMatcher | undefined;
  const build = (): BuiltMatcher => {
    const { find, slots } = leftmostFirstMatcher(pattern);
    return withMatchOf({ find: settingStatics(find, slots, pattern.names.length - 1), slots }, pattern);
  };
  return {
    source: host.source,
    flags: host.flags,
    names: pattern.names,
    global: host.global,
    sticky: host.sticky,
    unicode: isUnicode(pattern),
    tier:
      guard &&
      ((text, isLoop, from) =>
        (isLoop ? guard.allowsLoop(text) : guard.judgeSearch(text, from, false)) ? host : undefined),
    matcher: () => (matcher ??= build()),
    general: methods,
    exec: methods.exec,
    guard,
    host,
  };
};

/** The cache holds so many characters of source, and each pattern counts for some more: about 250 short ones. */
const CACHE_SIZE = 1 << 19;
const SIZE_OF_ENTRY = 2048;

/** By source, and then by flags, so that no long key has to be made. `null` is for a pattern that stays on the host. */
const cache = /*#__PURE__*/ new Map<string, Map<string, GuardedDefinition | null>>();
let size = 0;

/** The definition for a new RegExp with this source, if it is at hand. */
export const cachedDefinition = (re: RegExp, source: string): GuardedDefinition | null | undefined =>
  cache.get(source)?.get(re.flags);

/** The definition for the pattern of `host`, which is ours to keep, or `null` if the engine cannot take it. */
export const definitionFor = (
  host: RegExp,
  methods: Methods,
  usesHost: boolean,
): GuardedDefinition | null => {
  const { source } = host;
  const key = usesHost ? host.flags : `${host.flags}!`;
  const known = cache.get(source)?.get(key);
  if (known !== undefined) return known;
  const definition = define(host, methods, usesHost);
  size += SIZE_OF_ENTRY + source.length;
  for (const [oldest, entries] of cache) {
    if (size <= CACHE_SIZE) break;
    cache.delete(oldest);
    size -= entries.size * (SIZE_OF_ENTRY + oldest.length);
  }
  cache.set(source, (cache.get(source) ?? new Map()).set(key, definition));
  return definition;
};
