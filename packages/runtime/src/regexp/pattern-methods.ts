// All patterns share these functions, so each read of a pattern object is slow. They read it once.

import {
  DEFINITION,
  type Definition,
  type Find,
  type Matcher,
  type Methods,
  WANT_GROUPS,
  WANT_SPAN,
  WANT_TEST,
} from "../matcher.ts";
import { textLength, textSlice } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import { namedGroups, pushGroups } from "./match-result.ts";
import { expandTemplate } from "./template.ts";

/** A definition with the flags that bear on a search. Only the release that made it may read them. */
export interface OwnDefinition extends Definition {
  matcher(): Matcher & Methods;
  global: boolean;
  sticky: boolean;
  unicode: boolean;
}

type OwnPattern = RegExp & { readonly [DEFINITION]: OwnDefinition };

export const textOf = (input: unknown): string => (typeof input === "string" ? input : `${input}`);

/** Where a search of a pattern with flag `g` or `y` starts: under `u` or `v`, never inside a surrogate pair. */
export const startIndex = (re: RegExp, text: string, unicode: boolean): number => {
  const index = Math.trunc(re.lastIndex);
  if (!(index > 0)) return 0;
  const isInsidePair = unicode && index < textLength(text) && nextIndex(text, index - 1, true) > index;
  return isInsidePair ? index - 1 : index;
};

/** One search that reads and moves `lastIndex` as `exec` does. */
export const search = (
  re: RegExp,
  definition: OwnDefinition,
  find: Find,
  text: string,
  want: number,
): number => {
  if (!definition.global && !definition.sticky) return find(text, 0, want);
  const from = startIndex(re, text, definition.unicode);
  const end = from > textLength(text) ? -1 : find(text, from, want || WANT_SPAN);
  re.lastIndex = Math.max(end, 0);
  return end;
};

export function match(this: OwnPattern, input: string): string[] | null {
  const text = textOf(input);
  const { global, unicode, matcher } = this[DEFINITION];
  if (!global) return this.exec(text);
  const { find, slots } = matcher();
  let matches: string[] | null = null;
  this.lastIndex = 0;
  for (let from = 0; from <= textLength(text); ) {
    const end = find(text, from, WANT_SPAN);
    if (end < 0) break;
    const found = textSlice(text, slots[0], end);
    if (matches) matches.push(found);
    else matches = [found];
    from = found ? end : nextIndex(text, end, unicode);
  }
  return matches;
}

/** An array's iterator lends what all built-in iterators inherit. */
const ITERATOR: object = /*#__PURE__*/ Object.getPrototypeOf(/*#__PURE__*/ [].keys());

export function matchAll(this: OwnPattern, input: string): Iterator<RegExpExecArray> {
  const text = textOf(input);
  const definition = this[DEFINITION];
  const run = definition.matcher().exec;
  const copy = { lastIndex: this.lastIndex, [DEFINITION]: definition } as OwnPattern;
  let done = false;
  const iterator: Iterator<RegExpExecArray> = Object.create(ITERATOR);
  iterator.next = () => {
    const value = done ? null : run.call(copy, text);
    done = !value || !definition.global;
    if (value && !value[0]) copy.lastIndex = nextIndex(text, copy.lastIndex, definition.unicode);
    return { value: value ?? undefined, done: !value } as IteratorResult<RegExpExecArray>;
  };
  return iterator;
}

type Replacer = (...match: unknown[]) => unknown;

const callReplacer = (
  replacer: Replacer,
  definition: Definition,
  text: string,
  start: number,
  end: number,
): unknown => {
  const { names } = definition;
  const found = textSlice(text, start, end);
  if (names.length === 1) return replacer(found, start, text);
  const values: unknown[] = [found];
  pushGroups(values, names, definition.matcher().slots, text);
  const groups = namedGroups(names, values);
  values.push(start, text);
  if (groups) values.push(groups);
  return replacer(...values);
};

export function replace(this: OwnPattern, input: string, replacement: string | Replacer): string {
  const text = textOf(input);
  const definition = this[DEFINITION];
  const { global } = definition;
  const { find, slots } = definition.matcher();
  const isCalled = typeof replacement === "function";
  const template = isCalled ? "" : textOf(replacement);
  const want = definition.names.length > 1 && (isCalled || template.includes("$")) ? WANT_GROUPS : WANT_SPAN;
  if (global) this.lastIndex = 0;
  let end = global ? find(text, 0, want) : search(this, definition, find, text, want);
  if (end < 0) return text;

  const expand = template.includes("$") && expandTemplate(template, definition.names);
  let result = "";
  let copied = 0;
  while (end >= 0) {
    const start = slots[0];
    result += textSlice(text, copied, start);
    if (isCalled) result += textOf(callReplacer(replacement, definition, text, start, end));
    else result += expand ? expand(text, slots, end) : template;
    copied = end;
    const from = end > start ? end : nextIndex(text, end, definition.unicode);
    end = global && from <= textLength(text) ? find(text, from, want) : -1;
  }
  return result + textSlice(text, copied);
}

export function indexOfMatch(this: OwnPattern, input: string): number {
  const { find, slots } = this[DEFINITION].matcher();
  return find(textOf(input), 0, WANT_SPAN) < 0 ? -1 : slots[0];
}

export function split(this: OwnPattern, input: string, limit = -1): (string | undefined)[] {
  const text = textOf(input);
  const definition = this[DEFINITION];
  const { find, slots } = definition.matcher();
  const most = limit >>> 0;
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
  if (pieces.length > most) pieces.length = most;
  return pieces;
}
