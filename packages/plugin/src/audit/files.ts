// Which files the command reads.
import path from "node:path";
import { isScript } from "@regex-aot/transform";
import ignore, { type Ignore } from "ignore";
import { fs, readIfPresent } from "../common.ts";
import { causeOf, UsageError } from "./usage.ts";

/** The rules of one .gitignore. */
interface Rules {
  folder: string;
  patterns: Ignore;
}

/** Something that could not be read, which does not stop the run. */
export interface Skipped {
  file: string;
  reason: string;
  /** Whether the file system refused, so that the audit is not whole. */
  isUnreadable?: boolean;
}

export interface Listing {
  files: Set<string>;
  /** The folders in which a package.json was seen. */
  packages: Set<string>;
  skipped: Skipped[];
}

export const emptyListing = (): Listing => ({ files: new Set(), packages: new Set(), skipped: [] });

const NEVER_ENTERED = new Set([".git", "node_modules"]);

/** The code of an Astro file is not in script elements. */
const isAudited = (name: string): boolean =>
  isScript(name.toLowerCase().replaceAll("?", "_")) && !/\.astro$/i.test(name);

function rulesIn(folder: string): Rules[] {
  const text = readIfPresent(path.join(folder, ".gitignore"));
  return text
    ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
    : [];
}

/** As in git, the nearest .gitignore that speaks of a path decides. */
function isIgnored(file: string, isFolder: boolean, rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const name = path.relative(folder, file).replaceAll(path.sep, "/") + (isFolder ? "/" : "");
    const { ignored, unignored } = patterns.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules from the folders above one, up to the top of its repository or, without one, the working directory. */
function rulesAbove(folder: string): Rules[] {
  const chain = [folder];
  while (path.dirname(chain[0]) !== chain[0]) chain.unshift(path.dirname(chain[0]));
  const repository = chain.findLastIndex((each) => fs.existsSync(path.join(each, ".git")));
  const top = repository >= 0 ? repository : chain.indexOf(process.cwd());
  const rules = top < 0 ? [] : chain.slice(top, -1).flatMap(rulesIn);
  // A folder that the user names is read even if git ignores it.
  return isIgnored(folder, true, rules) ? [] : rules;
}

/** Adds the scripts in a folder. Without `outer` rules, no .gitignore counts. A link to a folder is not followed. */
export function addFolder(listing: Listing, folder: string, outer?: readonly Rules[]): void {
  const rules = outer && [...outer, ...rulesIn(folder)];
  let entries: import("node:fs").Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    listing.skipped.push({
      file: folder,
      reason: `it cannot be read: ${causeOf(error)}`,
      isUnreadable: true,
    });
    return;
  }
  for (const entry of entries) {
    const file = path.join(folder, entry.name);
    const isFolder = entry.isDirectory();
    if (entry.name === "package.json") listing.packages.add(folder);
    if (isFolder ? NEVER_ENTERED.has(entry.name) : !isAudited(entry.name)) continue;
    if (rules && isIgnored(file, isFolder, rules)) continue;
    if (isFolder) addFolder(listing, file, rules);
    else if (entry.isFile() || (entry.isSymbolicLink() && fs.existsSync(file) && fs.statSync(file).isFile()))
      listing.files.add(file);
  }
}

/** The scripts at and under the paths that the user gave. */
export function listFiles(paths: readonly string[]): Listing {
  const listing = emptyListing();
  for (const given of paths) {
    const file = path.resolve(given);
    let stats: import("node:fs").Stats;
    try {
      fs.accessSync(file, fs.constants.R_OK);
      stats = fs.statSync(file);
    } catch (error) {
      throw new UsageError(`${given} cannot be read: ${causeOf(error)}.`);
    }
    if (stats.isDirectory()) addFolder(listing, file, rulesAbove(file));
    // A script that is run as a command often has no extension.
    else if (stats.isFile() && (isAudited(file) || !path.extname(file))) listing.files.add(file);
    else listing.skipped.push({ file, reason: "it is not a kind of file that the audit reads" });
  }
  return listing;
}
