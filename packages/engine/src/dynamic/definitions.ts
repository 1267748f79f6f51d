import { leftmostFirstMatcher, rehearsingLimits, withStepLimit } from "@regex-aot/automata";
import {
  ANY_LENGTH,
  type BuiltMatcher,
  createDefinition,
  keepingStatics,
  lazyTier,
  type OwnDefinition,
  settingStatics,
  withMatchOf,
} from "@regex-aot/runtime";
import { type Pattern, parseText } from "@regex-aot/syntax";
import { reparser } from "../reparser.ts";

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
    return keepingStatics(() => parseText({ source, flags }));
  } catch (error) {
    for (const listener of listeners) listener({ source, flags, reason: (error as Error).message });
  }
};

/** The definitions of the patterns that the host can take on every text. */
const linear = /*#__PURE__*/ new WeakSet<OwnDefinition>();

export const isKnownLinear = (definition: OwnDefinition): boolean => linear.has(definition);

const define = (re: RegExp, usesHost: boolean): OwnDefinition | null => {
  const pattern = parseOrTell(re);
  if (!pattern) return null;
  const { source, flags } = re;
  const { names } = pattern;
  const reparse = reparser(pattern);
  const build = (): BuiltMatcher => {
    const parsed = reparse();
    const { find, slots } = withStepLimit(parsed, leftmostFirstMatcher(parsed));
    return withMatchOf({ find: settingStatics(find, slots, names.length - 1), slots }, { names, flags });
  };
  const tier = lazyTier(() => {
    const limits = rehearsingLimits(reparse);
    if (limits.loop === ANY_LENGTH) linear.add(definition);
    return limits;
  });
  const definition = createDefinition(source, flags, names, build, usesHost ? tier : undefined);
  return definition;
};

/** The cache holds so many characters of source, and each pattern counts for some more: about 250 short ones. */
const CACHE_SIZE = 1 << 19;
const SIZE_OF_ENTRY = 2048;

/** By source, and then by flags, so that no long key has to be made. `null` is for a pattern that stays on the host. */
const cache = /*#__PURE__*/ new Map<string, Map<string, OwnDefinition | null>>();
let size = 0;

/** The definition for a new RegExp with this source, if it is at hand. */
export const cachedDefinition = (re: RegExp, source: string): OwnDefinition | null | undefined =>
  cache.get(source)?.get(re.flags);

/** The definition for the pattern of `host`, a plain RegExp, or `null` if the engine cannot take it. */
export const definitionFor = (host: RegExp, usesHost: boolean): OwnDefinition | null => {
  const { source } = host;
  const key = usesHost ? host.flags : `${host.flags}!`;
  const known = cache.get(source)?.get(key);
  if (known !== undefined) return known;
  const definition = define(host, usesHost);
  size += SIZE_OF_ENTRY + source.length;
  for (const [oldest, entries] of cache) {
    if (size <= CACHE_SIZE) break;
    cache.delete(oldest);
    size -= entries.size * (SIZE_OF_ENTRY + oldest.length);
  }
  cache.set(source, (cache.get(source) ?? new Map()).set(key, definition));
  return definition;
};
