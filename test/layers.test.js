import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

/** A package imports only those before it. */
const LAYERS = ["runtime", "syntax", "automata", "engine", "codegen", "transform", "plugin"];

/** These run in browsers, so they import nothing from outside. */
const PORTABLE = LAYERS.slice(0, LAYERS.indexOf("engine") + 1);

function isAllowed(layer, file, specifier) {
  if (specifier.startsWith("."))
    return resolve(dirname(file), specifier).startsWith(join(PACKAGES, layer, "src", sep));
  if (!/^@?regex-aot/.test(specifier)) return !PORTABLE.includes(layer);
  return LAYERS.slice(0, LAYERS.indexOf(layer)).some((earlier) => specifier === `@regex-aot/${earlier}`);
}

/** Within these packages, a folder imports only the folders of the rows before its own. */
const FOLDERS = {
  runtime: [
    ["text", "program"],
    ["prefilter", "regexp"],
    ["dfa", "backtrack", "posix"],
    ["tokens", "released", "sets"],
    ["streams"],
  ],
  automata: [
    ["tree"],
    ["program", "prefilter"],
    ["dfa", "direct", "proofs"],
    ["tokens", "faults"],
    ["plan", "streams", "growth"],
    ["policy"],
    ["sets"],
  ],
  codegen: [["emit"], ["prefilter"], ["engines"], ["tokens", "pattern", "helpers"], ["streams", "sets"]],
  transform: [["source"], ["static"], ["output"], ["sites"], ["literals"]],
};

/** The loose files that folders may import, and that import no folder. Other loose files stand above the folders. */
const FOUNDATIONS = {
  runtime: ["carry.ts", "errors.ts", "grow.ts", "matcher.ts"],
  transform: ["diagnostics.ts", "may-have-sites.ts", "options.ts", "result.ts"],
};

const MAX_LOOSE_FILES = 8;

const sourceOf = (layer) => join(PACKAGES, layer, "src");

/** Every `[file, specifier]` of a package. */
const importsOf = (layer) =>
  readdirSync(sourceOf(layer), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(sourceOf(layer), name))
    .flatMap((file) =>
      ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map(({ fileName }) => [file, fileName]),
    );

test("every package has its place in the order", () => {
  expect(readdirSync(PACKAGES).sort()).toEqual([...LAYERS].sort());
});

test.each(LAYERS)("%s imports only the packages before it", (layer) => {
  const imports = importsOf(layer);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([file, specifier]) => !isAllowed(layer, file, specifier))).toEqual([]);
});

describe.each(Object.entries(FOLDERS))("inside %s", (layer, rows) => {
  const entries = readdirSync(sourceOf(layer), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);

  test("every folder has its place in the order, and few files lie loose", () => {
    expect([...folders].sort()).toEqual(rows.flat().sort());
    expect(entries.length - folders.length).toBeLessThanOrEqual(MAX_LOOSE_FILES);
  });

  test("a folder imports only the folders before it", () => {
    const partOf = (file) => relative(sourceOf(layer), file).split(sep)[0];
    const rankOf = (part) => {
      if (folders.includes(part)) return rows.findIndex((row) => row.includes(part));
      return FOUNDATIONS[layer]?.includes(part) ? -1 : Infinity;
    };
    const mayImport = (from, to) =>
      from === to || rankOf(to) < rankOf(from) || (rankOf(to) === rankOf(from) && !folders.includes(from));
    const wrong = importsOf(layer).filter(
      ([file, specifier]) =>
        specifier.startsWith(".") && !mayImport(partOf(file), partOf(resolve(dirname(file), specifier))),
    );
    expect(wrong).toEqual([]);
  });

  // The transform's folders have no index: its steps are told in transform.ts.
  test.each(layer === "transform" ? [] : folders)("the index of %s opens with an overview", (folder) => {
    expect(readFileSync(join(sourceOf(layer), folder, "index.ts"), "utf8")).toMatch(/^(\/\/.*\n){2}/);
  });
});

test("codegen prints a plan, and calls nothing that makes one", () => {
  const isMaker = (name) => /^(?:plan|choose|compile|prefixPattern$|safeLengths$|hostObstacle$)/.test(name);
  const imported = readdirSync(sourceOf("codegen"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => {
      const code = readFileSync(join(sourceOf("codegen"), name), "utf8");
      return /import \{([^}]*)\} from "@regex-aot\/automata"/.exec(code)?.[1].split(",") ?? [];
    })
    .map((name) => name.trim());
  expect(imported).toContain("setSource");
  expect(imported.filter(isMaker)).toEqual([]);
});
