import { type CharSet, membersOf } from "@regex-aot/syntax";
import { compare } from "./conditions.ts";
import type { Locals } from "./locals.ts";
import { conditional } from "./print.ts";
import { TEXT_LENGTH, textIndexOf } from "./read.ts";
import type { Scope } from "./scope.ts";
import { quote } from "./text.ts";

/** The name of an array of a few units, as the runtime's `firstOf` takes them. */
export const stopsCode = (units: readonly string[], scope: Scope): string =>
  scope.constant("stops", `[${units.map(quote).join(", ")}]`);

/** An expression for the first index from `from` on that holds one of a few units, or else the length of `text`. */
export const firstOfCode = (stops: CharSet, from: string, locals: Locals): string => {
  const { scope } = locals;
  const units = membersOf(stops).map((unit) => String.fromCharCode(unit));
  if (units.length !== 1) return scope.call("firstOf", "text", from, stopsCode(units, scope));
  const found = `(${locals.use("c")} = ${textIndexOf(quote(units[0]), from)})`;
  return `(${conditional(compare(found, "<", 0), TEXT_LENGTH, "c")})`;
};
