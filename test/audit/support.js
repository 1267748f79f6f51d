import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { emptyFolder, ROOT, writeFiles } from "../support/project.js";

export const EXPONENTIAL = "export const isName = (text) => /^(\\w+ ?)+$/.test(text);\n";
export const QUADRATIC = 'export const trim = (text) => text.replace(/\\s+$/, "");\n';

/** A project that has installed nothing, with functions that run the built command in it. */
export function projectOf(files) {
  const folder = emptyFolder();
  writeFiles(folder, { "package.json": { name: "app" }, ...files });
  const run = (args, env) =>
    spawnSync(process.execPath, [join(ROOT, "dist/plugin/cli.js"), ...args], {
      cwd: folder,
      env: { ...process.env, FORCE_COLOR: "", NO_COLOR: "", ...env },
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    });
  const audit = (...args) => run(["audit", ...args]);
  const json = (...args) => JSON.parse(audit("--format", "json", ...args).stdout);
  const places = (...args) =>
    json(...args).findings.map(({ file, line, column }) => `${file}:${line}:${column}`);
  return { folder, run, audit, json, places, write: (more) => writeFiles(folder, more) };
}
