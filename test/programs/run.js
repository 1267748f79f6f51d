// Runs a program of one or more modules, with the plugin or without, and gives what it logs.

import { posix } from "node:path";
import { inspect } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import * as dynamic from "../../packages/engine/src/dynamic/public.ts";
import * as engine from "../../packages/engine/src/public.ts";
import * as runtime from "../../packages/runtime/src/public.ts";
import { transform } from "../../packages/transform/src/index.ts";

const PACKAGES = { "regex-aot": engine, "regex-aot/runtime": runtime, "regex-aot/dynamic": dynamic };

const compilerOptions = {
  target: "es2022",
  module: "esnext",
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

function toCommonJs(code, file) {
  if (file.endsWith(".cjs")) return code;
  const script = file.endsWith(".ts") ? ts.transpileModule(code, { compilerOptions }).outputText : code;
  // Unlike TypeScript, esbuild keeps an exported constant in its dead zone.
  return `"use strict";${transformSync(script, { format: "cjs" }).code}`;
}

/** A value as text that shows its data, and none of its code. */
function describe(value, depth = 0) {
  if (typeof value === "function") return "function";
  if (value instanceof RegExp) return `/${value.source}/${value.flags}@${value.lastIndex}`;
  if (value instanceof Error) return value.name;
  if (Object(value) !== value || depth > 4) return inspect(value, { depth: 0 });
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${describe(item, depth + 1)}`);
  return Array.isArray(value) ? `[${entries.join(", ")}]` : `{${entries.join(", ")}}`;
}

const resolve = (specifier, importer) => posix.join(posix.dirname(importer), specifier);

/** The first file is the entry. Each has a global `log`, which returns its argument. */
export function runProgram(files) {
  const lines = [];
  const log = (value) => {
    lines.push(describe(value));
    return value;
  };
  const modules = new Map();
  const load = (file) => {
    if (!modules.has(file)) {
      const module = { exports: {} };
      modules.set(file, module);
      const require = (name) => PACKAGES[name] ?? load(resolve(name, file));
      bodies[file](module, module.exports, require, log);
    }
    return modules.get(file).exports;
  };
  // A syntax error is the test's fault, or the transform's, and must not pass for behaviour.
  const bodies = Object.fromEntries(
    Object.entries(files).map(([file, code]) => [
      file,
      new Function("module", "exports", "require", "log", toCommonJs(code, file)),
    ]),
  );
  try {
    load(Object.keys(files)[0]);
  } catch (error) {
    lines.push(`uncaught ${error.name}`);
  }
  return lines;
}

/** A `readImport` over files in memory. */
export const readerOf = (files) => (specifier, importer) => {
  const file = resolve(specifier, importer);
  return file in files ? { file, code: files[file] } : { reason: `${specifier} is not found` };
};

/** Transforms every file, and gives the new `files` with all `sites` and `warnings`. */
export function buildProgram(files, options = {}) {
  const built = { files: {}, sites: [], warnings: [] };
  for (const [file, source] of Object.entries(files)) {
    const result = transform(source, file, options, { readImport: readerOf(files) });
    built.files[file] = result?.code ?? source;
    built.sites.push(...(result?.sites ?? []));
    built.warnings.push(...(result?.warnings ?? []));
  }
  return built;
}
