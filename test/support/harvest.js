import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseSync, types } from "@babel/core";

const MODULES = fileURLToPath(new URL("../../node_modules/", import.meta.url));

/** Where each library keeps one unminified copy of its code. */
const FOLDERS = { validator: "validator/lib", marked: "marked/lib", "highlight.js": "highlight.js/lib" };

/** The dev dependencies whose regex literals serve as real patterns. */
export const LIBRARIES = Object.keys(FOLDERS);

/** The distinct regex literals of a script, or of all scripts in a folder, as `{ source, flags, file }`. */
export function literalsIn(path) {
  const isScript = (name) => /\.m?js$/.test(name) && !name.endsWith(".min.js");
  const [folder, files] = isScript(path)
    ? [dirname(path), [basename(path)]]
    : [path, readdirSync(path, { recursive: true }).filter(isScript)];
  const found = new Map();
  for (const file of files.sort()) {
    const code = readFileSync(join(folder, file), "utf8");
    const tree = parseSync(code, { configFile: false, babelrc: false, sourceType: "unambiguous" });
    types.traverseFast(tree, ({ type, pattern: source, flags }) => {
      const key = `${flags}/${source}`;
      if (type === "RegExpLiteral" && !found.has(key)) found.set(key, { source, flags, file });
    });
  }
  return [...found.values()];
}

/** A library's distinct regex literals, in the order of its files. */
export const harvest = (library) => literalsIn(join(MODULES, FOLDERS[library]));
