// A program may send a function elsewhere as text, as to a worker or to `page.evaluate`, where the names that we add to
// its file do not exist. So inside a function, such a name stands behind a test of a marker, beside what the code did
// before.
//
// The marker is a variable whose value no tool can know. Minifiers fold `typeof` of a function declaration, and bundlers
// turn an import into a property of another name. It is a boolean because, once minified, it may share its name with a
// global of the other place, such as `$`.

import { type PatternEntry, usesLastIndex } from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { quote } from "../emit/text.ts";
import { regexLiteral } from "./host.ts";

/** Declares the marker. Nothing may declare `${marker}_unset`. */
export const markerCode = (marker: string): string =>
  `var ${marker} = typeof ${marker}_unset === "undefined";`;

/** An expression that is `inFile` where the file's names exist, and else `elsewhere`. */
export const inFileOr = (marker: string, inFile: string, elsewhere: string): string =>
  `(typeof ${marker} === "boolean" ? ${inFile} : ${elsewhere})`;

/** A function that takes so many values, and returns the last. */
export const lastOf = (count: number): string => `(${"_, ".repeat(count - 1)}value) => value`;

/** A new plain RegExp. Unless the pattern `isPortable`, a literal could keep the whole file from loading. */
export const plainRegExp = (pattern: Pattern<unknown>, isPortable: boolean, regExp: string): string =>
  (isPortable && regexLiteral(pattern)) ||
  `/*#__PURE__*/ new ${regExp}(${quote(pattern.source)}, ${quote(pattern.flags)})`;

/** A function that takes the `count` arguments of a pattern's entry, and makes the call with `plain`. */
export const plainEntry = (
  pattern: Pattern<unknown>,
  entry: Exclude<PatternEntry, "object">,
  count: number,
  plain: string,
): string => {
  if (entry === "test" || entry === "exec")
    return usesLastIndex(pattern) ? `(re, text) => re.${entry}(text)` : `(text) => ${plain}.${entry}(text)`;
  // A rest parameter could be lowered to a helper of the file.
  const rest = Array.from({ length: count - 1 }, (_, index) => `, value${index + 1}`).join("");
  return `(text${rest}) => text.${entry}(${plain}${rest})`;
};
