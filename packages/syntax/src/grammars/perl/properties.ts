import { type CharSet, CODE_POINT_END, subtract, unionAll } from "../../char-set.ts";
import { isLetter } from "../../escape.ts";
import { propertySet, propertyTest } from "../../properties.ts";
import { setSource } from "../bracket.ts";
import { namedClass } from "../names.ts";
import { eat, hasFlag, next, oneOf } from "../scanner.ts";
import { readUpTo, refuse } from "./reading.ts";

/** Perl's own names, as unions of Unicode's properties. */
const UNIONS = /*#__PURE__*/ new Map([
  ["l&", "LC"],
  ["all", "Any"],
  ["alnum", "Alpha Nd"],
  ["word", "Alpha M Nd Pc Join_C"],
  ["xdigit", "Hex"],
  ["title", "Lt"],
  ["titlecase", "Lt"],
]);

const SEPARATORS = " \t_-";

/** A name without what Perl overlooks in it. */
const loose = (name: string): string =>
  [...name.toLowerCase()].filter((char) => !oneOf(char, SEPARATORS)).join("");

/** The ways in which JavaScript, which is strict about case and underscores, might spell a name. */
const spellings = (name: string): string[] => {
  let titled = "";
  let before = " ";
  for (const char of name) {
    const startsWord = oneOf(before, SEPARATORS) || (before >= "a" && char < "a");
    if (!oneOf(char, SEPARATORS)) titled += startsWord ? `_${char.toUpperCase()}` : char.toLowerCase();
    before = char;
  }
  return [name, titled.slice(1), loose(name), loose(name).toUpperCase()];
};

/** Only a property of strings needs the host's flag `v`, which old hosts lack. */
const hostKnows = (name: string): boolean =>
  (hasFlag("v") ? ["u", "v"] : ["u"]).some((flag) => {
    try {
      return propertyTest(name, flag);
    } catch {
      return false;
    }
  });

/** The keys of `\p{key=value}` that JavaScript has, each with its other names. */
const KEYS = ["gc generalcategory category", "sc script", "scx scriptextensions"];

/** JavaScript's name for a property, or the set of one that it lacks. */
const lookUp = (name: string, ignoreCase: boolean): string | CharSet | undefined => {
  const [key, value, surplus] = name.split(name.includes("=") ? "=" : ":").map((part) => part.trim());
  const plain = loose(key);
  if (value !== undefined) {
    const known = KEYS.map((names) => names.split(" ")).find((names) => names.includes(plain));
    if (!known || surplus !== undefined) return;
    return spellings(value === "L_" || value === "L&" ? "LC" : value)
      .map((each) => `${known[0]}=${each}`)
      .find(hostKnows);
  }
  if (plain.startsWith("posix")) return namedClass(plain.slice(5), ignoreCase) || undefined;
  const union = (key.toUpperCase() === "L_" ? "LC" : UNIONS.get(plain))?.split(" ");
  if (union) return union[1] ? unionAll(union.map((part) => propertySet(part))) : union[0];
  // A script's name alone means its extensions.
  return spellings(key)
    .flatMap((each) => [each, `scx=${each}`])
    .find(hostKnows);
};

/** Where case is ignored, Perl widens the properties of one case to all cases, and folds no others. */
const ofAnyCase = (name: string): string => {
  const value = name.slice(name.indexOf("=") + 1);
  if (["Lu", "Ll", "Uppercase_Letter", "Lowercase_Letter"].includes(value)) return "LC";
  return ["Upper", "Lower", "Uppercase", "Lowercase", "Lt", "Titlecase_Letter"].includes(value)
    ? "Cased"
    : name;
};

/** Reads what follows the `\p` or `\P` at `from`. Returns source for the inside of a class under flag `u`. */
export const readProperty = (from: number, negate: boolean, ignoreCase: boolean): string => {
  const written = eat("{") ? readUpTo("}", "escape", from) : next();
  const caret = written[0] === "^";
  const name = written.slice(+caret).trim();
  const found =
    (isLetter(name[0]) &&
      (lookUp(name, ignoreCase) ??
        (loose(name.slice(0, 2)) === "is" && lookUp(name.slice(2), ignoreCase)))) ||
    refuse(`The property \\p{${name}}`, "ctype", from);
  if (typeof found !== "string")
    return setSource(negate === caret ? found : subtract([0, CODE_POINT_END], found));
  return `\\${negate === caret ? "p" : "P"}{${ignoreCase ? ofAnyCase(found) : found}}`;
};
