// What is said of a build: its report, and what went uncompiled.
import {
  type BuildReport,
  byAttention,
  countSites,
  createFilter,
  fileOf,
  formatBuildReport,
  formatReport,
  formatSummary,
  isScript,
  type Site,
  type TransformOptions,
} from "@regex-aot/transform";
import { NAME, readIfPresent } from "./common.ts";
import { unmatchedInBuild } from "./include.ts";
import { isOwnFile } from "./own-package.ts";
import { packageOf } from "./package-of.ts";

/** What a bundler knows at the end of a build. The functions are called only if their answer is needed. */
export interface FinishedBuild {
  root: string | undefined;
  /** The ids of all modules. */
  ids(): string[];
  /** The sites of each module that we compiled, by its id. */
  compiled(): Map<string, Site[]>;
  /** The ids of the modules that import the package's main entry. */
  importers: string[];
  /** Whether that entry stays outside the bundle. */
  isExternal: boolean;
  /** The text of the bundle's scripts, if the host shows it. */
  output(): string[] | undefined;
  /** Whether rules of the user's, and not `include` alone, choose the files that we are shown. */
  isShownSome?: boolean;
}

export interface Verdict {
  warnings: string[];
  error?: string;
}

/** An error code that only the engine's parser holds. Minifiers keep it, since it is a string. */
const ENGINE_MARK = "badrepeat";
const MOST_LISTED = 10;

function reportOf(sites: readonly Site[]): BuildReport {
  const findings = sites
    .toSorted(byAttention)
    .flatMap(({ file, line, column, safety, slow }) =>
      slow && safety ? { file, line, column, package: packageOf(file), ...slow, safety } : [],
    );
  return { findings, summary: countSites(sites) };
}

/** The report of one file, for a host whose work has no end, such as a dev server. */
export function printReport(sites: readonly Site[], options: TransformOptions, print = console.log): void {
  const { report } = options;
  if (!report || sites.length === 0) return;
  if (typeof report === "function") return void report(reportOf(sites));
  const text = formatReport(sites.toSorted(byAttention));
  if (text) print(text);
}

/** The report of a host that shows us one file at a time. It ends when the host says so, or else with the process. */
export class RunningReport {
  readonly #sites = new Map<string, Site[]>();
  readonly #print: typeof console.log | undefined;
  #report: TransformOptions["report"];

  constructor(print?: typeof console.log) {
    this.#print = print;
  }

  add(file: string, sites: Site[], options: TransformOptions): void {
    if (!options.report) return;
    this.#report = options.report;
    if (options.report === true) printReport(sites, options, this.#print);
    if (this.#sites.size === 0) process.once("exit", this.end);
    this.#sites.set(file, sites);
  }

  readonly end = (): void => {
    process.off("exit", this.end);
    if (this.#sites.size === 0) return;
    const sites = [...this.#sites.values()].flat();
    this.#sites.clear();
    if (typeof this.#report === "function") this.#report(reportOf(sites));
    else (this.#print ?? console.log)(formatSummary(sites));
  };
}

const listed = (heading: string, lines: string[]): string => {
  const rest = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  return [heading, ...lines.sort().slice(0, MOST_LISTED), ...rest].join("\n  ");
};

/** A file may import only an error class, or a type. One whose text tells nothing counts. */
async function callsEngine(id: string): Promise<boolean> {
  const code = readIfPresent(fileOf(id));
  if (!code?.includes(NAME)) return true;
  const { examine } = await import("./compiler.ts");
  const { sites, warnings, error } = examine({ code, id, options: {} });
  return sites.length + warnings.length > 0 || !!error;
}

/** Says whether the engine is in a bundle, and why. */
export async function judgeEngine(build: FinishedBuild, options: TransformOptions): Promise<Verdict> {
  const { isExternal } = build;
  // A module of ours that passes on one operation needs no engine.
  const importers = build.importers.filter((id) => !isOwnFile(fileOf(id)));
  const output = importers.length === 0 || isExternal ? undefined : build.output();
  if (importers.length === 0 || output?.every((text) => !text.includes(ENGINE_MARK))) return { warnings: [] };

  const filter = createFilter(options, build.root);
  const compiled = build.compiled();
  const lines: string[] = [];
  let isMissed = false;
  for (const id of new Set(importers)) {
    if (compiled.has(id) || !(await callsEngine(id))) continue;
    const wasToCompile = filter(id) && !build.isShownSome;
    isMissed ||= wasToCompile;
    if (wasToCompile) lines.push(`${id}: it was to be compiled, but another plugin took it first`);
    else if (isExternal) continue;
    else if (isScript(id) && !filter(id)) lines.push(`${id}: "include" or "exclude" leaves it out`);
    else lines.push(`${id}: regex-aot was not given it to compile`);
  }
  for (const sites of isExternal ? [] : compiled.values()) {
    const left = sites.find(({ outcome }) => outcome === "runtime");
    if (left) lines.push(`${left.file}:${left.line}:${left.column}: ${left.reason}`);
  }
  if (lines.length === 0 && output)
    lines.push(...new Set(importers.map((id) => `${id}: it imports regex-aot`)));
  if (lines.length === 0) return { warnings: [] };

  const fact = `the runtime engine is ${isExternal ? "imported by" : "in"} the bundle`;
  return options.strict && isMissed
    ? { warnings: [], error: listed(`${fact}, which "strict" forbids. These files brought it in:`, lines) }
    : { warnings: [listed(`${fact}. These files brought it in:`, lines)] };
}

/** Gives the report, and returns what the host should say. */
export async function closeBuild(build: FinishedBuild, options: TransformOptions): Promise<Verdict> {
  const { report } = options;
  const sites = report ? [...build.compiled().values()].flat() : [];
  if (typeof report === "function") await report(reportOf(sites));
  else if (report) console.log(formatBuildReport(sites));
  const unmatched = options.include ? unmatchedInBuild(options, build.root, build.ids()) : [];
  const { warnings, error } = await judgeEngine(build, options);
  return { warnings: [...unmatched, ...warnings], error };
}
