import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { vi } from "vitest";
import { createProject, writeFiles } from "../support/project.js";
import { TSCONFIG } from "./hosts.js";

/** The files of a folder in fixtures/, by name. */
export function fixture(name) {
  const folder = fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
  return Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );
}

/** A project with `sources` in its folder `src`. */
export function projectWith(sources) {
  const project = createProject({ "tsconfig.json": TSCONFIG });
  writeFiles(join(project, "src"), sources);
  return project;
}

/** Whether built code holds the runtime engine's parser, or imports it. */
export const usesEngine = (code) => /badrepeat|(?:from |require\()["']regex-aot["']/.test(code);

/**
 * Builds a project with one of the hosts. `options` are the plugin's, or `false` to build without it.
 * Returns the `file` to run, the `code` of all scripts, and what was `printed`, warnings included.
 */
export async function build(host, project, { entry = "main.ts", format = "es", options = {}, ...rest } = {}) {
  const out = mkdtempSync(join(project, "out-"));
  writeFiles(out, { "package.json": { type: format === "es" ? "module" : "commonjs" } });
  const printed = [];
  const spies = ["log", "warn"].map((name) =>
    vi.spyOn(console, name).mockImplementation((text) => printed.push(text)),
  );
  try {
    const warnings = await host({ project, entry, format, options, out, ...rest });
    // Rolldown warns of slow plugins, which on a busy machine is all of them.
    printed.push(...(warnings ?? []).filter((warning) => !warning.includes("PLUGIN_TIMINGS")));
  } catch (error) {
    throw new Error(stripVTControlCharacters(error.message), { cause: error });
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  const scripts = readdirSync(out).filter((name) => /\.c?js$/.test(name));
  return {
    file: join(out, "main.js"),
    code: scripts
      .map((name) => readFileSync(join(out, name), "utf8").replace(/^\/\/# source.*/m, ""))
      .join("\n"),
    printed: stripVTControlCharacters(printed.join("\n")).trim(),
  };
}
