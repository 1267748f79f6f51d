import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { uapLists } from "../cases/rule-lists.js";
import { APP_FILES, installAppPackages, PROTECTING } from "../cases/vite-app.js";
import { MAKERS, ruleProgram } from "../compare/rule-programs.js";
import { rebuildsTable } from "../report/tables.js";
import { ROOT, scratchPath } from "../support/build.js";
import { median } from "../support/timing.js";

const CHILD = fileURLToPath(new URL("../support/vite-child.js", import.meta.url));
const ROUNDS = 3;

const uapFiles = () => ({
  "index.html": APP_FILES["index.html"],
  "main.js": 'import parse from "./rules.js";\nconsole.log(parse(navigator.userAgent));',
  "rules.js": ruleProgram("compiled", Object.values(uapLists()), "exec"),
});

const APP = { files: () => APP_FILES, packages: installAppPackages, plugin: PROTECTING };
const ROWS = {
  "uap-core, static": { files: uapFiles, plugin: MAKERS.compiled.plugin, command: "build" },
  "application, build": { ...APP, command: "build" },
  "application, dev server": { ...APP, command: "serve" },
};

/** A project with its own `node_modules`, so that it has its own caches too. */
function writeProject({ files, packages }) {
  const parent = scratchPath("tools");
  const project = join(parent, "project");
  mkdirSync(project, { recursive: true });
  // The plugin's own dependencies are found one folder up.
  symlinkSync(join(ROOT, "node_modules"), join(parent, "node_modules"), "junction");
  if (packages) cpSync(packages(), join(project, "node_modules"), { recursive: true });
  for (const name of ["package.json", "dist"])
    cpSync(join(ROOT, name), join(project, "node_modules/regex-aot", name), { recursive: true });
  for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files() }))
    writeFileSync(join(project, name), text);
  return project;
}

function measure(row, rounds) {
  const project = writeProject(row);
  const forget = (folder) => rmSync(join(project, "node_modules", folder), { recursive: true, force: true });
  const timeOf = (...plugin) => {
    // Vite keeps a dev server's bundled dependencies. While it has them, no plugin is shown their files.
    forget(".vite");
    const start = performance.now();
    execFileSync(process.execPath, [CHILD, row.command, project, ...plugin], { cwd: project, stdio: "pipe" });
    return performance.now() - start;
  };
  const times = { plainMs: [], coldMs: [], warmMs: [] };
  for (let round = 0; round < rounds; round++) {
    times.plainMs.push(timeOf());
    forget(".cache");
    times.coldMs.push(timeOf(JSON.stringify(row.plugin)));
    times.warmMs.push(timeOf(JSON.stringify(row.plugin)));
  }
  return Object.fromEntries(Object.entries(times).map(([name, samples]) => [name, median(samples)]));
}

/** Whole runs of Vite, each in a new process: without the plugin, with an empty cache, and again. */
export default function rebuilds(options) {
  const records = Object.entries(ROWS)
    .filter(([name]) => options.wants(name))
    .map(([name, row]) => ({ host: "node", name, ...measure(row, options.quick ? 1 : ROUNDS) }));
  return records.length > 0 ? { markdown: rebuildsTable(records), records } : undefined;
}
