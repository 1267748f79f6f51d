import { contains } from "@regex-aot/runtime";
import { type CharSet, subtract, union, unionAll } from "../char-set.ts";
import { namedCharacter, namedClass } from "./names.ts";
import {
  allBut,
  at,
  codeOf,
  eat,
  fail,
  HOLE,
  hasFlag,
  literal,
  next,
  oneOf,
  options,
  text,
  unicode,
  write,
} from "./scanner.ts";

/** How far ahead the end of a name is looked for, so that reading a pattern takes linear time. */
const LONGEST_NAME = 99;

/** The characters that sort from `low` to `high`. Without a locale, the root order is used. */
const collated = (low: number, high: number, sensitivity?: "base"): CharSet => {
  const { compare } = new Intl.Collator(options.locale ?? "en", { sensitivity });
  const first = String.fromCodePoint(low);
  const last = String.fromCodePoint(high);
  const set: number[] = [];
  // The planes above these hold ideographs and private characters, and would take most of the time.
  const end = unicode ? Math.max(0x1ffff, low, high) : 0xffff;
  for (let code = 0; code <= end + 1; code++) {
    const char = code <= end && String.fromCodePoint(code);
    if (+(char && compare(first, char) <= 0 && compare(char, last) <= 0) ^ (set.length & 1)) set.push(code);
  }
  return set;
};

export const range = (low: number | CharSet, high: number | CharSet, from: number): CharSet => {
  const set =
    typeof low === "number" && typeof high === "number"
      ? options.locale
        ? collated(low, high)
        : [low, high + 1]
      : [];
  return set[0] < set[1] ? set : fail("Invalid range", "range", from);
};

/** Source for the inside of a class. */
export const setSource = (set: CharSet): string =>
  set
    .map((boundary, index) =>
      index & 1
        ? boundary - set[index - 1] > 1
          ? `-${literal(boundary - 1, true)}`
          : ""
        : literal(boundary, true),
    )
    .join("");

/** Passes `[:class:]`, `[=equivalent=]` or `[.character.]` if one comes next, and returns its meaning. */
export const named = (ignoreCase = hasFlag("i")): number | CharSet | undefined => {
  const from = at;
  const kind = text[at + 1];
  if (text[at] !== "[" || !oneOf(kind, ":=.")) return;
  const ahead = text.slice(at + 2, at + LONGEST_NAME);
  const name = ahead.slice(0, ahead.indexOf("]", +ahead.startsWith(`]${kind}]`)) - 1);
  if (!eat(`[${kind}${name}${kind}]`)) return;
  if (kind === ":") {
    const negate = name[0] === "^";
    const key = name.slice(+negate).toLowerCase();
    const set = namedClass(key, ignoreCase) || fail(`Unknown class [:${name}:]`, "ctype", from);
    // Under flags i and u, the long s and the Kelvin sign would bring back the letters that they fold to.
    const folded = unicode && ignoreCase && contains(set, codeOf("k"));
    return negate ? allBut(folded ? union(set, [0x17f, 0x180, 0x212a, 0x212b]) : set) : set;
  }
  const code = (unicode ? [...name] : name).length === 1 ? codeOf(name) : namedCharacter(name);
  if (code < 0) fail(`Unknown collating element ${name}`, "collate", from);
  return kind === "." ? code : collated(code, code, "base");
};

/**
 * Translates the POSIX bracket expression whose `[` at `from` has been passed. `quote` reads what follows a
 * backslash, in grammars where that is special. A negated expression also leaves out `except`.
 */
export const bracket = (
  from: number,
  negate: boolean,
  except: CharSet,
  quote?: (from: number) => number,
  glob?: boolean,
): void => {
  const sets: CharSet[] = [];
  const item = (): number | CharSet => {
    const start = at;
    const value = named();
    if (value !== undefined) return value;
    const char = next();
    if (!char || (!glob && char === "[" && oneOf(text[at], ":=."))) fail("Unclosed [", "brack", from);
    if (char !== HOLE) return quote && char === "\\" ? quote(start) : codeOf(char);
    write(char, start);
    return [];
  };
  write(negate ? "[^" : "[", from);
  do {
    const start = at;
    let value = item();
    while (text[at + 1] !== "]" && !(glob && typeof value === "object") && eat("-")) {
      if (at >= text.length) break;
      value = range(value, item(), start);
    }
    sets.push(typeof value === "number" ? [value, value + 1] : value);
  } while (!eat("]"));
  const set = unionAll(sets);
  write(`${setSource(negate ? union(set, except) : glob ? subtract(set, except) : set)}]`, from);
};
