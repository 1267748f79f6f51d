// One run of the audit, from the user's paths to its findings.
import path from "node:path";
import { type Finding, worstFirst } from "@regex-aot/transform";
import { cacheFor } from "../cache/project.ts";
import { fs } from "../common.ts";
import { packageOf } from "../package-of.ts";
import { listDependencies } from "./dependencies.ts";
import { emptyListing, listFiles, type Skipped } from "./files.ts";
import { scanFile } from "./scan.ts";
import type { Request } from "./usage.ts";

export interface AuditFinding extends Finding {
  /** Whether the baseline has it. Without a baseline, this is absent. */
  known?: boolean;
}

/** A pattern that is made at run time, or on which the analysis came to no verdict. */
export interface Unjudged extends Pick<Finding, "file" | "line" | "column" | "package"> {
  kind: "dynamic" | "unknown";
  reason: string;
}

export interface Summary {
  files: number;
  /** The sum of the six counts that follow. */
  patterns: number;
  exponential: number;
  polynomial: number;
  linear: number;
  unknown: number;
  dynamic: number;
  ignored: number;
  unjudged: Unjudged[];
  skipped: Skipped[];
}

export interface Audit {
  findings: AuditFinding[];
  summary: Summary;
}

/** A path as it is shown: from the working directory, with forward slashes. */
const shownPath = (file: string): string => path.relative("", file).replaceAll(path.sep, "/") || ".";

/** Gives the audit, and the files that it covers. `onFile` is called before each is read. */
export function runAudit(
  { paths, dependencies, cache: isCached }: Request,
  onFile: (file: string, done: number, total: number) => void,
): { audit: Audit; covered: string[] } {
  const own = listFiles(paths);
  const homes = paths.map((given) => path.resolve(given, fs.statSync(given).isDirectory() ? "" : ".."));
  const installed = dependencies ? listDependencies([...homes, ...own.packages]) : emptyListing();
  // A workspace is linked into `node_modules`, but it is the project's own code, and .gitignore speaks for it.
  const isOwn = (file: string): boolean =>
    !file.split(path.sep).includes("node_modules") &&
    [...own.packages].some((folder) => file.startsWith(folder + path.sep));
  const files = [
    ...new Set([...[...own.files].sort(), ...[...installed.files].filter((file) => !isOwn(file)).sort()]),
  ];
  const cache = cacheFor({ options: { cache: isCached } });

  const findings: AuditFinding[] = [];
  const counts = {
    files: 0,
    patterns: 0,
    exponential: 0,
    polynomial: 0,
    linear: 0,
    unknown: 0,
    dynamic: 0,
    ignored: 0,
  };
  const unjudged: Unjudged[] = [];
  const skipped = [...own.skipped, ...installed.skipped];
  const covered: string[] = [];
  for (const [index, file] of files.entries()) {
    onFile(file, index, files.length);
    const scanned = scanFile(file, !own.files.has(file), cache);
    if (!Array.isArray(scanned)) {
      skipped.push({ file, ...scanned });
      continue;
    }
    covered.push(file);
    counts.files++;
    counts.patterns += scanned.length;
    for (const judged of scanned) {
      const place = () => ({
        file: shownPath(file),
        line: judged.line,
        column: judged.column,
        package: packageOf(file),
      });
      if (judged.isIgnored) {
        counts.ignored++;
      } else if (judged.kind === "slow") {
        counts[judged.pattern.growth]++;
        findings.push({ ...place(), ...judged.pattern });
      } else if ("reason" in judged) {
        counts[judged.kind]++;
        unjudged.push({ ...place(), kind: judged.kind, reason: judged.reason });
      } else {
        counts.linear++;
      }
    }
  }
  cache.values.save();

  const summary = {
    ...counts,
    unjudged,
    skipped: skipped.map((each) => ({ ...each, file: shownPath(each.file) })),
  };
  return { audit: { findings: findings.sort(worstFirst), summary }, covered };
}
