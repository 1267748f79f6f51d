import path from "node:path";
import type { TransformOptions } from "@regex-aot/transform";
import { NAME, readIfPresent, SCRIPTS } from "../../common.ts";
import { type FindModule, readSaved, UNRESOLVED } from "../../imports.ts";
import type { Job, Output } from "../../job.ts";
import { LoadTimeCompiler } from "../node/load-time-compiler.ts";
import { readSettings } from "../node/settings.ts";
import { type Builder, bun, loaderOf, resolveWithBun } from "./api.ts";
import { editKeepingLines } from "./keep-lines.ts";

const ENTRY = `${NAME}/bun`;

const find: FindModule = (specifier, importer) => {
  const file = resolveWithBun(specifier, path.dirname(importer));
  return file ? readSaved(file) : UNRESOLVED;
};

class LineKeepingCompiler extends LoadTimeCompiler {
  protected override print({ edits }: Output, { code }: Job): string {
    return editKeepingLines(code, edits);
  }
}

/** Compiles the modules of a running program. Without options of its own, it takes those of package.json. */
export function setUpRuntime(builder: Builder, given: TransformOptions): void {
  // Earlier ones let no plugin pass over a file, and take all that it returns for an ES module.
  if (!bun().semver.satisfies(bun().version, ">=1.5.0")) {
    throw new Error(
      `${NAME}: compiling modules as they load needs Bun 1.5 or later, and this is ${bun().version}`,
    );
  }
  const settings = readSettings(process.argv[1]);
  const compiler = new LineKeepingCompiler(
    Object.keys(given).length > 0 ? { ...settings, options: given } : settings,
  );
  // It has to be synchronous, or `require` would refuse the module.
  builder.onLoad({ filter: SCRIPTS, namespace: "file" }, ({ path: file }) => {
    const code = readIfPresent(file);
    if (code === undefined || !compiler.wants(file, code)) return undefined;
    const contents = compiler.compile(file, code, find);
    return contents === undefined ? undefined : { contents, loader: loaderOf(file) };
  });
}

export const registerWithBun = (): void =>
  bun().plugin({ name: NAME, setup: (builder) => setUpRuntime(builder, {}) });

/** Whether the entry for Bun is itself listed as a preload, and so has nobody to call it. */
export function isPreloaded(): boolean {
  if (!process.versions.bun) return false;
  const lists = readIfPresent("bunfig.toml")?.match(/^\s*preload\s*=\s*(?:\[[^\]]*|.*)/gm) ?? [];
  return [...process.execArgv, ...lists].some((text) => text.includes(ENTRY));
}
