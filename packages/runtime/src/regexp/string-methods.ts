// What the methods of a string call.

import { type Iteration, searchIn } from "../carry.ts";
import { DEFINITION, type GroupNames, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "../matcher.ts";
import { textLength, textSlice } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import type { OwnDefinition, OwnPattern } from "./definition.ts";
import { methods, searchStart, textOf } from "./exec.ts";
import { namedGroups, pushGroups } from "./match-result.ts";
import { expandTemplate } from "./template.ts";

/**
 * The definition, unless the standard's own steps must run, which call `exec` for each search: the receiver is no
 * pattern of ours, or has an `exec` of its own, or a `lastIndex` whose conversion could be observed.
 */
const unlessAltered = (re: OwnPattern): OwnDefinition | undefined => {
  const definition = re?.[DEFINITION];
  return definition && re.exec === definition.exec && typeof re.lastIndex === "number"
    ? definition
    : undefined;
};

/** The definition, unless the standard would search with a copy that another constructor makes. */
const unlessSubclassed = (re: OwnPattern): OwnDefinition | undefined =>
  re?.constructor === RegExp ? re[DEFINITION] : undefined;

function match(this: OwnPattern, input: string): string[] | null {
  const definition = unlessAltered(this);
  if (!definition) return RegExp.prototype[Symbol.match].call(this, input);
  const text = textOf(input);
  if (!definition.global) return definition.exec.call(this, text);
  this.lastIndex = 0;
  const host = definition.chooseHost?.(text, true);
  if (host) return text.match(host);
  const { find, slots } = definition.matcher();
  let matches: string[] | null = null;
  for (let from = 0; from <= textLength(text); ) {
    const end = find(text, from, WANT_SPAN);
    if (end < 0) break;
    const found = textSlice(text, slots[0], end);
    if (matches) matches.push(found);
    else matches = [found];
    from = found ? end : nextIndex(text, end, definition.unicode);
  }
  return matches;
}

/** The key of the function that gives an iterator's next match. */
const STEP = /*#__PURE__*/ Symbol();

let iteratorPrototype: object | undefined;

function matchAll(this: OwnPattern, input: string): Iterator<RegExpExecArray> {
  const definition = unlessSubclassed(this);
  if (!definition) return RegExp.prototype[Symbol.matchAll].call(this, input);
  const text = textOf(input);
  let from = searchStart(this, definition, text);
  const iteration: Iteration = {};
  iteratorPrototype ??= {
    __proto__: Object.getPrototypeOf("".matchAll(/$/g)),
    next(this: { [STEP](): RegExpExecArray | null }) {
      const value = this[STEP]() ?? undefined;
      return { value, done: !value };
    },
  };
  const iterator = Object.create(iteratorPrototype);
  // The host's own `matchAll` would copy its RegExp, which takes longer than a search of a short text.
  iterator[STEP] = () => {
    if (from > textLength(text)) return null;
    let found: RegExpExecArray | null;
    const host = definition.chooseHost?.(text, true, from);
    if (host) {
      host.lastIndex = from;
      found = host.exec(text);
    } else {
      const { find, matchOf } = definition.matcher();
      const end = searchIn(iteration, find, text, from, WANT_GROUPS);
      found = end < 0 ? null : matchOf(text, end);
    }
    if (!found || !definition.global) from = Infinity;
    else
      from = found[0] ? found.index + textLength(found[0]) : nextIndex(text, found.index, definition.unicode);
    return found;
  };
  return iterator;
}

type Replacer = (...match: unknown[]) => unknown;

const callReplacer = (
  replacer: Replacer,
  names: GroupNames,
  slots: Int32Array,
  text: string,
  start: number,
  end: number,
): unknown => {
  const found = textSlice(text, start, end);
  if (names.length === 1) return replacer(found, start, text);
  const values: unknown[] = [found];
  pushGroups(values, names, slots, text);
  const groups = namedGroups(names, values);
  values.push(start, text);
  if (groups) values.push(groups);
  return replacer(...values);
};

function replace(this: OwnPattern, input: string, replacement: string | Replacer): string {
  const definition = unlessAltered(this);
  if (!definition) return RegExp.prototype[Symbol.replace].call(this, input, replacement as () => string);
  const text = textOf(input);
  const isCalled = typeof replacement === "function";
  const template = isCalled ? "" : textOf(replacement);
  const { global, names } = definition;
  const movesLastIndex = definition.sticky && !global;
  if (global) this.lastIndex = 0;
  const host = !movesLastIndex && definition.chooseHost?.(text, global, global ? undefined : 0);
  if (host) return text.replace(host, (isCalled ? replacement : template) as string);

  const { find, slots } = definition.matcher();
  const want = names.length > 1 && (isCalled || template.includes("$")) ? WANT_GROUPS : WANT_SPAN;
  const first = searchStart(this, definition, text);
  let end = first > textLength(text) ? -1 : find(text, first, want);
  if (movesLastIndex) this.lastIndex = Math.max(end, 0);
  if (end < 0) return text;

  const expand = template.includes("$") && expandTemplate(template, names);
  const iteration: Iteration = {};
  let result = "";
  let copied = 0;
  while (end >= 0) {
    const start = slots[0];
    result += textSlice(text, copied, start);
    if (isCalled) result += textOf(callReplacer(replacement, names, slots, text, start, end));
    else result += expand ? expand(text, slots, end) : template;
    copied = end;
    const from = end > start ? end : nextIndex(text, end, definition.unicode);
    if (!global || from > textLength(text)) break;
    end = isCalled ? searchIn(iteration, find, text, from, want) : find(text, from, want);
  }
  return result + textSlice(text, copied);
}

function indexOfMatch(this: OwnPattern, input: string): number {
  const definition = unlessAltered(this);
  if (!definition) return RegExp.prototype[Symbol.search].call(this, input);
  const text = textOf(input);
  // The standard writes `lastIndex` and then puts it back, which throws if the object is frozen.
  if (definition.global || definition.sticky || this.lastIndex) this.lastIndex -= 0;
  const host = definition.chooseHost?.(text, false, 0);
  if (host) return text.search(host);
  const { find, slots } = definition.matcher();
  return find(text, 0, WANT_SPAN) < 0 ? -1 : slots[0];
}

/** The tier may read the whole text. A `split` with a limit stops early, so it asks only about so much for each piece. */
const TEXT_FOR_PIECE = 256;

function split(this: OwnPattern, input: string, limit = -1): (string | undefined)[] {
  const definition = unlessSubclassed(this);
  if (!definition) return RegExp.prototype[Symbol.split].call(this, input, limit);
  const text = textOf(input);
  const most = limit >>> 0;
  const host = textLength(text) <= TEXT_FOR_PIECE * most && definition.chooseHost?.(text, true);
  // V8 splits many times more slowly if it is given a limit that is no small integer.
  if (host) return text.split(host, most >> 31 ? undefined : most);
  const { find, slots } = definition.matcher();
  const pieces: (string | undefined)[] = [];
  let copied = 0;
  for (let from = 0; from < textLength(text) && pieces.length < most; ) {
    const end = find(text, from, WANT_GROUPS);
    if (end < 0 ? !definition.sticky : slots[0] === textLength(text)) break;
    if (end > copied) {
      pieces.push(textSlice(text, copied, slots[0]));
      pushGroups(pieces, definition.names, slots, text);
      copied = end;
    }
    // A search from an empty match would only find it again.
    from = end > slots[0] ? end : nextIndex(text, Math.max(from, end), definition.unicode);
  }
  if (text || find(text, 0, WANT_TEST) < 0) pieces.push(textSlice(text, copied));
  pieces.splice(most);
  return pieces;
}

/** All the methods that search, by the keys under which a prototype of ours has them. */
export const searchMethods = (): object => ({
  ...methods,
  [Symbol.match]: match,
  [Symbol.matchAll]: matchAll,
  [Symbol.replace]: replace,
  [Symbol.search]: indexOfMatch,
  [Symbol.split]: split,
});
