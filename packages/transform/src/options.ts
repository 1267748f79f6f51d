import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import type { BuildReport } from "./result.ts";

/** RegExps, or globs. A relative glob is taken from the working directory, and from the host's root. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

/** The options of every plugin, loader and transformer. */
export interface TransformOptions {
  /**
   * The files to transform. By default, every script that imports `regex-aot`. For `literals`, a file
   * under `node_modules` counts only if the pattern that matches it has `node_modules` in it.
   */
  include?: FilePatterns;
  /** Files to leave alone, even if `include` matches them. */
  exclude?: FilePatterns;
  /** Fail the build where a pattern would fall back to the runtime engine. */
  strict?: boolean;
  /** Print what became of each site, and a summary. A function gets the findings instead. */
  report?: boolean | ((report: BuildReport) => unknown);
  /** The most bytes for one automaton's tables. Past it, a more compact strategy is used. */
  budget?: number;
  /** `true` also compiles plain regex literals; `"risky"` only those that can backtrack badly. */
  literals?: boolean | "risky";
  /** With `literals`: also protects each RegExp that a file makes at run time. */
  dynamic?: boolean;
  /**
   * When the host's RegExp matches, given a proved bound on its work: `"auto"`, the default, where it is expected to
   * be quicker; `"never"`; or `"prefer"`, wherever it can, for the fewest bytes.
   */
  native?: "auto" | "never" | "prefer";
  /** The steps after which a search with a backreference or a `check` throws. */
  stepLimit?: number;
  /** `false` keeps no results on disk, and reads none. */
  cache?: boolean;
}

const isFilePatterns = (value: unknown): boolean =>
  [value].flat().every((item) => (typeof item === "string" && item !== "") || item instanceof RegExp);
const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const EXPECTED: Record<string, [description: string, accepts: (value: unknown) => boolean]> = {
  include: ["a glob, a RegExp or an array of those", isFilePatterns],
  exclude: ["a glob, a RegExp or an array of those", isFilePatterns],
  strict: ["true or false", isBoolean],
  report: ["true, false or a function", (value) => isBoolean(value) || typeof value === "function"],
  budget: ["a number of bytes, 0 or more", (value) => typeof value === "number" && value >= 0],
  literals: ['true, false or "risky"', (value) => isBoolean(value) || value === "risky"],
  dynamic: ["true or false", isBoolean],
  native: [
    '"auto", "never" or "prefer"',
    (value) => value === "auto" || value === "never" || value === "prefer",
  ],
  stepLimit: ["a number of steps, 1 or more", (value) => typeof value === "number" && value >= 1],
  cache: ["true or false", isBoolean],
};

/** Throws a TypeError that names an unknown option or a value of the wrong kind. */
export const checkOptions = (options: TransformOptions): void => {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`regex-aot: the options must be an object, not ${JSON.stringify(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(EXPECTED, name)) {
      const known = Object.keys(EXPECTED).join(", ");
      throw new TypeError(`regex-aot: unknown option "${name}". The options are ${known}.`);
    }
    const [description, accepts] = EXPECTED[name];
    if (value !== undefined && !accepts(value)) {
      const given = typeof value === "number" ? value : JSON.stringify(value);
      throw new TypeError(`regex-aot: option "${name}" must be ${description}, not ${given}`);
    }
  }
  if (options.dynamic && !options.literals)
    throw new TypeError('regex-aot: option "dynamic" needs the option "literals". Add `literals: "risky"`.');
};

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
/** How Vite names a module script that stands in a page. */
const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;
const NOT_SCRIPT_QUERY = /[?&](?:raw|url|worker|sharedworker)(?:[&=]|$)|[?&]type=(?:style|custom)\b/;

/** The file that a bundler's module id names, with forward slashes. */
export const fileOf = (id: string): string => id.replace(/\?.*/s, "").replaceAll("\\", "/");

const globMatchers = new Map<string, (file: string) => boolean>();

/** The folders that a glob is taken from. A negated glob would match nearly everything from a second one. */
export const foldersOf = (pattern: string | RegExp, root?: string): string[] => {
  if (typeof pattern !== "string" || path.win32.isAbsolute(pattern) || pattern.startsWith("**")) return [];
  const cwd = process.cwd();
  return root && !pattern.startsWith("!") && path.relative(cwd, root) ? [cwd, root] : [cwd];
};

/** Whether one entry of `include` or `exclude` matches a file, whose path has forward slashes. */
export const matches = (pattern: string | RegExp, file: string, root?: string): boolean => {
  // Unlike `test`, `search` neither reads nor keeps the `lastIndex` of a RegExp with flag `g`.
  if (typeof pattern !== "string") return file.search(pattern) >= 0;
  const isOnDrive = path.win32.isAbsolute(pattern) && !pattern.startsWith("/");
  const glob = isOnDrive ? pattern.replaceAll("\\", "/") : pattern;
  let matcher = globMatchers.get(glob);
  if (!matcher) {
    // It is slow to load, and most builds have no glob.
    const picomatch = createRequire(import.meta.url)("picomatch") as typeof Picomatch;
    matcher = picomatch([glob, `${glob.replace(/\/$/, "")}/**`], { dot: true });
    globMatchers.set(glob, matcher);
  }
  const folders = foldersOf(pattern, root);
  if (folders.length === 0) return matcher(file);
  // pnpm keeps node_modules/x in node_modules/.pnpm/x@1/node_modules/x, and workspaces hoist it.
  const dependency = file.lastIndexOf("/node_modules/");
  if (dependency >= 0 && matcher(file.slice(dependency + 1))) return true;
  return folders.some((folder) => matcher(fileOf(path.relative(folder, file))));
};

export const listOf = (patterns: FilePatterns | undefined): (string | RegExp)[] => [patterns ?? []].flat();

/** Whether a module id names code of a kind that we read. */
export const isScript = (id: string): boolean => {
  const file = fileOf(id);
  const isCode = SCRIPT.test(file) ? !DECLARATIONS.test(file) : INLINE_SCRIPT.test(id);
  return isCode && !id.startsWith("\0") && !NOT_SCRIPT_QUERY.test(id);
};

/**
 * Checks the options, and returns the test of whether a module id is one to pass to `transform`.
 * `root` is the folder that the host takes for the project's.
 */
export const createFilter = (options: TransformOptions, root?: string): ((id: string) => boolean) => {
  checkOptions(options);
  const include = listOf(options.include);
  const exclude = listOf(options.exclude);
  return (id) => {
    const file = fileOf(id);
    if (!isScript(id) || exclude.some((pattern) => matches(pattern, file, root))) return false;
    return include.length === 0 || include.some((pattern) => matches(pattern, file, root));
  };
};

/** The last file or folder that a glob names before its first wildcard. */
const fixedName = (pattern: string | RegExp): string | undefined => {
  // In a glob, `|` can start another path altogether.
  if (typeof pattern !== "string" || pattern.includes("|")) return undefined;
  const name = /^(?:[\w.@-]*(?:\/|$))*/.exec(pattern)?.[0].split("/").filter(Boolean).at(-1);
  return name === "." || name === ".." ? undefined : name;
};

/** A rough test for a host to make itself: every path that `include` covers passes it. Go can read its source. */
export const includedPaths = (options: TransformOptions): RegExp | undefined => {
  const names = listOf(options.include).map((pattern) => fixedName(pattern)?.replaceAll(".", "\\."));
  if (names.length === 0 || names.includes(undefined)) return undefined;
  return new RegExp(`[\\\\/](?:${names.join("|")})(?:[\\\\/]|$)`);
};

/** Whether the option `literals` covers a file. It covers a dependency only on request. */
export const coversLiterals = (options: TransformOptions, file: string, root?: string): boolean =>
  !!options.literals &&
  (!`/${file}`.includes("/node_modules/") ||
    listOf(options.include).some(
      (pattern) => String(pattern).includes("node_modules") && matches(pattern, file, root),
    ));

export const isJson = (file: string): boolean => file.endsWith(".json");
