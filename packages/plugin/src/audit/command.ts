// The command `regex-aot audit`.
import { printable } from "@regex-aot/automata";
import { NAME } from "../common.ts";
import { ownVersion } from "../own-package.ts";
import { Baseline } from "./baseline.ts";
import { type Audit, runAudit } from "./run.ts";
import { toSarif } from "./sarif.ts";
import { Progress, painterFor } from "./terminal.ts";
import { formatAudit } from "./text.ts";
import { HELP, type Request, readArguments, UsageError } from "./usage.ts";

const PASSED = 0;
const FAILED = 1;
const NOT_DONE = 2;

/** JSON leaves some controls raw, and its reader may be a terminal. Inside a string, an escape means the same. */
const toJson = (value: object): string =>
  `${JSON.stringify(value, null, 2).split("\n").map(printable).join("\n")}\n`;

function format(audit: Audit, request: Request): string {
  if (request.format === "text") return formatAudit(audit, painterFor(process.stdout));
  return toJson(request.format === "sarif" ? toSarif(audit) : audit);
}

function statusOf({ findings, summary }: Audit, { failOn }: Request): number {
  if (summary.skipped.some(({ isUnreadable }) => isUnreadable)) return NOT_DONE;
  const fails = findings.some(
    ({ growth, known }) => !known && (failOn === "polynomial" || failOn === growth),
  );
  return fails ? FAILED : PASSED;
}

function perform(request: Request, progress: Progress): number {
  // A baseline that cannot be read should not cost a whole run.
  const baseline = request.baseline ? new Baseline(request.baseline, request.updateBaseline) : undefined;
  const { audit, covered } = runAudit(request, progress.show);
  progress.clear();
  if (request.updateBaseline) baseline?.update(audit.findings, covered, request.dependencies);
  const marked = { ...audit, findings: baseline?.mark(audit.findings) ?? audit.findings };
  process.stdout.write(format(marked, request));
  return statusOf(marked, request);
}

/** Runs the command, and returns its exit status. */
export function main(args: string[]): number {
  const progress = new Progress(process.stderr);
  try {
    const request = readArguments(args);
    if (typeof request === "object") return perform(request, progress);
    process.stdout.write(request === "help" ? HELP : `${ownVersion()}\n`);
    return PASSED;
  } catch (error) {
    progress.clear();
    // A fault of ours must not look like a finding, which Node's own status of 1 would.
    console.error(error instanceof UsageError ? `${NAME}: ${printable(error.message)}` : error);
    return NOT_DONE;
  }
}
