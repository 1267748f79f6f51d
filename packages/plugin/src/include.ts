// An entry of `include` that matches nothing is nearly always a slip, and would compile nothing in silence.
import { createRequire } from "node:module";
import path from "node:path";
import {
  createFilter,
  fileOf,
  foldersOf,
  isScript,
  listOf,
  matches,
  type TransformOptions,
} from "@regex-aot/transform";
import type Picomatch from "picomatch";
import { fs, printWarning } from "./common.ts";

type Entry = string | RegExp;

/** A search of the disk gives up after this many folders, and then takes the entry for a good one. */
const MOST_FOLDERS = 2000;

function describe(entry: Entry, root: string | undefined, what: string): string {
  const folders = foldersOf(entry, root);
  const origin =
    folders.length > 0 ? `It was taken from ${folders.join(" and from ")}` : "It was tried on whole paths";
  const text = typeof entry === "string" ? JSON.stringify(entry) : entry;
  return `the entry ${text} of "include" matched no ${what}. ${origin}.`;
}

/** A warning for each entry that matches none of the modules of a build. */
export function unmatchedInBuild(
  options: TransformOptions,
  root: string | undefined,
  ids: string[],
): string[] {
  return listOf(options.include)
    .filter((entry) => !ids.some((id) => isScript(id) && matches(entry, fileOf(id), root)))
    .map((entry) => describe(entry, root, "file of the build"));
}

function mayMatchOnDisk(entry: Entry, root: string | undefined): boolean {
  if (String(entry).includes("node_modules")) return true;
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof Picomatch;
  const isPositive = typeof entry === "string" && !entry.startsWith("!") && !entry.includes("|");
  const base = isPositive ? picomatch.scan(entry, { unescape: true }).base : "";
  const queue = [...new Set([process.cwd(), root ?? ""].map((folder) => path.resolve(folder, base)))];
  // A tool's configuration is no part of the program, but `*.js` would match it.
  const isMatch = (file: string) =>
    isScript(file) && !/\.config\.\w+$/.test(file) && matches(entry, fileOf(file), root);
  for (const folder of queue) {
    if (queue.length > MOST_FOLDERS) return true;
    try {
      for (const item of fs.readdirSync(folder, { withFileTypes: true })) {
        if (item.name === "node_modules" || item.name === ".git") continue;
        if (item.isDirectory()) queue.push(path.join(folder, item.name));
        else if (isMatch(path.join(folder, item.name))) return true;
      }
    } catch {
      // The entry names a single file, or nothing.
      if (fs.existsSync(folder) && isMatch(folder)) return true;
    }
  }
  return false;
}

/**
 * `createFilter` for a host that never sees a whole build. It is meant for files that may have sites. The first
 * time that it turns one away, it warns of each entry that matches no file on disk.
 */
export function createCheckedFilter(
  options: TransformOptions,
  root: string | undefined,
): (id: string, warn?: (message: string) => void) => boolean {
  const filter = createFilter(options, root);
  let unchecked = listOf(options.include);
  return (id, warn = printWarning) => {
    if (filter(id)) return true;
    for (const entry of unchecked) if (!mayMatchOnDisk(entry, root)) warn(describe(entry, root, "file"));
    unchecked = [];
    return false;
  };
}
