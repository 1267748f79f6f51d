import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** The root of the repository. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** For what outlives a run, or has to resolve the project's dependencies. */
export const CACHE = join(ROOT, "node_modules/.cache/regex-aot-bench");

let scratch;
let serial = 0;

/** A new path in a temporary folder that is removed when the process ends. */
export function scratchPath(name) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "regex-aot-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  return join(scratch, `${serial++}-${name}`);
}

/** Lets a file outside the repository import the built package by its name. */
const ownPackage = {
  name: "own-package",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^regex-aot(\/|$)/ }, ({ path }) => ({
      path: fileURLToPath(import.meta.resolve(path)),
      sideEffects: false,
    }));
  },
};

/**
 * Bundles the text of a module as a user would: with esbuild, and the plugin from dist/. The module may
 * import `regex-aot`, the dev dependencies, and files by their absolute paths.
 *
 * `plugin` is the plugin's options, or `false` to build without it. Its cache is off, since builds are timed.
 * `extension` tells the language of the
 * text. Other options go to esbuild.
 */
export async function bundle(
  source,
  { plugin = { strict: true }, extension = "js", ...esbuildOptions } = {},
) {
  const entry = scratchPath(`entry.${extension}`);
  const file = scratchPath("bundle.mjs");
  writeFileSync(entry, source);
  const plugins = [ownPackage];
  if (plugin) plugins.push((await import("regex-aot/esbuild")).default({ ...plugin, cache: false }));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "esnext",
    nodePaths: [join(ROOT, "node_modules")],
    logLevel: "silent",
    write: false,
    plugins,
    ...esbuildOptions,
  });
  const code = outputFiles[0].text;
  writeFileSync(file, code);
  return { file, code };
}

/** Bundles a module as `bundle` does, and imports the result. */
export async function load(source, options) {
  const { file } = await bundle(source, options);
  return import(pathToFileURL(file).href);
}

/** The size of code once it is gzipped. Give it a bundle that was built with `minify: true`. */
export function gzipSize(code) {
  return gzipSync(code, { level: 9 }).length;
}
