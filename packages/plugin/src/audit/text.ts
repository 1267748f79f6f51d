// The audit as a person reads it. All that comes from the user's files goes through `printable`.
import { describeGrowth, exampleSource, printable } from "@regex-aot/automata";
import { counted } from "@regex-aot/transform";
import { pathInDependency } from "../package-of.ts";
import type { Audit, AuditFinding, Summary, Unjudged } from "./run.ts";
import type { Paint } from "./terminal.ts";

const PATTERN_WIDTH = 100;
const MOST_LISTED = 10;
const MOST_COPIES = 3;

const placeOf = ({ file, line, column }: Unjudged | AuditFinding): string =>
  printable(`${file}:${line}:${column}`);

/** Groups keep the order in which their first items come. */
function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** One pattern, in each of its places. A dependency often ships the same code in several builds. */
function formatPattern(copies: AuditFinding[], paint: Paint): string[] {
  const [finding, ...others] = copies;
  const { source, flags, growth, example } = finding;
  const shown = source.length > PATTERN_WIDTH ? `${source.slice(0, PATTERN_WIDTH)}…` : source;
  const listed = pathInDependency(finding.file) ? others.slice(0, MOST_COPIES - 1) : others;
  const rest = others.length - listed.length;
  return [
    `  ${placeOf(finding)}  ${paint("bold", printable(`/${shown}/${flags}`))}`,
    `    ${paint(growth === "exponential" ? "red" : "yellow", describeGrowth(finding))}`,
    `    slow text: ${exampleSource(example)}`,
    ...listed.map((other) => paint("dim", `    also at ${placeOf(other)}`)),
    ...(rest > 0 ? [paint("dim", `    and in ${counted(rest, "more place")}`)] : []),
  ];
}

const formatPackage = (findings: AuditFinding[], paint: Paint): string[] => [
  paint("bold", printable(findings[0].package ?? "This project")),
  ...groupsOf(findings, ({ source, flags }) => `${flags}/${source}`).flatMap((copies) =>
    formatPattern(copies, paint),
  ),
  "",
];

/** Lists those in the project's own code, and counts those in each dependency. */
function formatUnjudged(all: Unjudged[], kind: Unjudged["kind"], heading: string): string[] {
  const items = all.filter((item) => item.kind === kind);
  if (items.length === 0) return [];
  const own = items.filter(({ file }) => !pathInDependency(file));
  const others = items.filter(({ file }) => pathInDependency(file));
  const byPackage = groupsOf(others, (item) => item.package).map(
    (group) => `${group.length} in ${group[0].package}`,
  );
  return [
    heading,
    ...own.slice(0, MOST_LISTED).map((item) => `  ${placeOf(item)}  ${printable(item.reason)}`),
    ...(own.length > MOST_LISTED
      ? [`  and ${own.length - MOST_LISTED} more, which --format json lists`]
      : []),
    ...(others.length > 0 ? [`  ${printable(byPackage.join(", "))}`] : []),
  ];
}

function formatCount({
  files,
  patterns,
  exponential,
  polynomial,
  linear,
  unknown,
  dynamic,
  ignored,
}: Summary): string {
  const rare = Object.entries({ unknown, "made at run time": dynamic, ignored }).filter(
    ([, count]) => count > 0,
  );
  const counts = [...Object.entries({ exponential, polynomial, linear }), ...rare];
  const found = `${patterns} ${patterns === 1 ? "regex" : "regexes"} in ${counted(files, "file")}`;
  return `${found}: ${counts.map(([name, count]) => `${count} ${name}`).join(", ")}.`;
}

/** The plugin's options that protect all that was found. */
function formatRemedy({ findings, summary: { unjudged, dynamic } }: Audit, paint: Paint): string[] {
  const atRisk = [...findings, ...unjudged];
  if (atRisk.length === 0) return [];
  const options = [
    'literals: "risky"',
    ...(dynamic > 0 ? ["dynamic: true"] : []),
    ...(atRisk.some(({ file }) => pathInDependency(file)) ? ['include: ["**", "node_modules"]'] : []),
  ];
  return [
    `To protect them, add the plugin to your build: ${paint("bold", `regexAot({ ${options.join(", ")} })`)}`,
  ];
}

export function formatAudit(audit: Audit, paint: Paint): string {
  const { findings, summary } = audit;
  const fresh = findings.filter(({ known }) => !known);
  const known = findings.length - fresh.length;
  const lines = [
    ...groupsOf(fresh, (finding) => finding.package).flatMap((group) => formatPackage(group, paint)),
    ...summary.skipped.map(({ file, reason }) => printable(`Skipped ${file}: ${reason}`)),
    paint("bold", formatCount(summary)),
    ...(known > 0
      ? [`${counted(known, "known finding")} in the baseline ${known === 1 ? "is" : "are"} not shown.`]
      : []),
    ...formatUnjudged(summary.unjudged, "unknown", "Unknown:"),
    ...formatUnjudged(summary.unjudged, "dynamic", "Made at run time, and so not judged:"),
    ...formatRemedy(audit, paint),
  ];
  return `${lines.join("\n")}\n`;
}
