// What is known of modules, kept from one run of the transform to the next.

import type { ImportDeclaration } from "@babel/types";
import type { SourceFile } from "../diagnostics.ts";
import { parse } from "./parse.ts";
import { isTypeOnly, readScript } from "./script.ts";

/** Keeps the result of `read` for each file while its text is the same, for the last `limit` characters of text. */
const cached = <Result>(
  limit: number,
  read: (source: SourceFile) => Result,
): ((source: SourceFile) => Result) => {
  const entries = new Map<string, { code: string; result: Result }>();
  let size = 0;
  return (source) => {
    const { name, code } = source;
    const known = entries.get(name);
    const entry = known?.code === code ? known : { code, result: read(source) };
    entries.delete(name);
    entries.set(name, entry);
    size += code.length - (known?.code.length ?? 0);
    for (const [other, oldest] of entries) {
      if (size <= limit || oldest === entry) break;
      entries.delete(other);
      size -= oldest.code.length;
    }
    return entry.result;
  };
};

/** A tree is many times larger than its text, so few are kept. */
export const cachedScript = cached(400_000, readScript);

/** The specifiers of the modules that run before this one. A file that is not a script has none. */
export const loadedSpecifiers = cached(8_000_000, ({ code, name }): string[] => {
  try {
    return (/\b(?:import|from)\b/.test(code) ? parse(code, name).program.body : []).flatMap((node) => {
      const { specifiers = [], source } = node as ImportDeclaration;
      const isErased = isTypeOnly(node) || (specifiers.length > 0 && specifiers.every(isTypeOnly));
      return source && !isErased ? source.value : [];
    });
  } catch {
    return [];
  }
});
