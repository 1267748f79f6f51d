import { describeGrowth, exampleSource, printable } from "@regex-aot/automata";
import type { BuildReport, Outcome, Safety, Site, SlowPattern } from "./result.ts";

const describe = ({ outcome, strategy, states, bytes, reason, tier }: Site): string =>
  outcome === "compiled"
    ? `${strategy}, ${states} ${states === 1 ? "state" : "states"}, ${bytes} bytes: ${reason}${tier ? `; ${tier}` : ""}`
    : `${{ folded: "folded", runtime: "runtime engine", dynamic: "guarded at run time", native: "native RegExp" }[outcome]}: ${reason}`;

const degreeOf = ({ degree = Number.MAX_SAFE_INTEGER }: SlowPattern): number => degree;

/** Compares by growth. At the same degree, what one search shows comes before what only a loop does. */
export const worstFirst = (left: SlowPattern, right: SlowPattern): number =>
  degreeOf(right) - degreeOf(left) || +left.inLoop - +right.inLoop;

const isInDependency = ({ file }: Site): boolean => `/${file}`.includes("/node_modules/");

/** First comes what may still be slow, then what brings the engine, then a danger that the build has removed. */
const urgencyOf = ({ safety, outcome, slow }: Site): number =>
  safety === "exposed" ? (slow ? 4 : 3) : outcome === "runtime" ? 2 : slow ? 1 : 0;

/** Compares sites by how much they need attention. Files come in any order, so their names break a tie. */
export const byAttention = (left: Site, right: Site): number =>
  urgencyOf(right) - urgencyOf(left) ||
  +isInDependency(left) - +isInDependency(right) ||
  (left.slow && right.slow ? worstFirst(left.slow, right.slow) : 0) ||
  left.file.localeCompare(right.file, "en");

/** A literal that is safe as it is, or that nothing matches with, is only counted. */
const isListed = ({ safety, outcome }: Site): boolean =>
  outcome === "compiled" || (safety !== "safe" && safety !== "unused");

const linesOf = (site: Site): string[] => {
  const { file, line, column, excerpt, safety, slow } = site;
  const state = safety === "exposed" ? "still" : "without the plugin,";
  return [
    `${file}:${line}:${column}  ${excerpt}  ${describe(site)}`,
    ...(slow ? [`  ${state} ${describeGrowth(slow)}. Slow text: ${exampleSource(slow.example)}`] : []),
  ];
};

/** A line for each site, with its place, its text and what became of it. A slow pattern gets a second line. */
export const formatReport = (sites: readonly Site[]): string =>
  sites.filter(isListed).flatMap(linesOf).map(printable).join("\n");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Identical sites of a file share their code, so it counts once. */
const bytesOf = (sites: readonly Site[]): number => {
  const sizes = new Map(
    sites.map(({ file, excerpt, strategy, bytes = 0 }) => [
      [file, excerpt, strategy, bytes].join("\0"),
      bytes,
    ]),
  );
  return [...sizes.values()].reduce((sum, bytes) => sum + bytes, 0);
};

/** What has become of the RegExps that were written for the host, with the place of each that may still be slow. */
const formatSafety = (sites: readonly Site[]): string[] => {
  if (!sites.some(({ safety }) => safety)) return [];
  const those = (safety: Safety): Site[] => sites.filter((site) => site.safety === safety);
  const exposed = those("exposed").sort((left, right) => left.file.localeCompare(right.file, "en"));
  const counts = [
    `${those("protected").length} protected`,
    `${those("safe").length} safe as they are`,
    `${those("unused").length} not matched with`,
    `${exposed.length} still exposed${exposed.length > 0 ? ":" : ""}`,
  ];
  return [
    `regex-aot: of the RegExps in the included files: ${counts.join(", ")}`,
    ...exposed.map(({ file, line, column, excerpt, reason }) =>
      printable(`  ${file}:${line}:${column}  ${excerpt}  ${reason}`),
    ),
  ];
};

const formatThrowing = (sites: readonly Site[]): string[] => {
  const places = sites
    .filter(({ canThrow }) => canThrow)
    .map(({ file, line, column, excerpt }) => `  ${file}:${line}:${column}  ${excerpt}`);
  return places.length > 0
    ? [`regex-aot: ${counted(places.length, "pattern")} can throw at the step limit:`, ...places.sort()]
    : [];
};

/** What ends the report. `sites` are those of the whole build, as plain data: without `pattern` and `tokens`. */
export const formatSummary = (sites: readonly Site[]): string => {
  const count = (outcome: Outcome): number => sites.filter((site) => site.outcome === outcome).length;
  const outcomes = [
    `${count("compiled")} compiled`,
    `${count("folded")} folded`,
    `${count("runtime")} left to the runtime engine`,
    ...(count("dynamic") > 0 ? [`${count("dynamic")} guarded at run time`] : []),
    ...(count("native") > 0 ? [`${count("native")} left to the host's RegExp`] : []),
  ];
  const files = new Set(sites.map(({ file }) => file)).size;
  const found = `${counted(sites.length, "site")} in ${counted(files, "file")}`;
  const totals = `regex-aot: ${found}: ${outcomes.join(", ")}; ${bytesOf(sites)} bytes of generated code`;
  return [totals, ...formatThrowing(sites), ...formatSafety(sites)].join("\n");
};

/** The report of a whole build. Of the RegExps in dependencies, it lists only the slow ones before its summary. */
export const formatBuildReport = (sites: readonly Site[]): string => {
  const listed = sites.filter((site) => site.slow || !site.safety || !isInDependency(site));
  return [formatReport(listed.sort(byAttention)), formatSummary(sites)].filter(Boolean).join("\n");
};

/** The summary as numbers. */
export const countSites = (sites: readonly Site[]): BuildReport["summary"] => {
  const counts = {
    sites: sites.length,
    files: new Set(sites.map(({ file }) => file)).size,
    bytes: bytesOf(sites),
    ...{ compiled: 0, folded: 0, runtime: 0, dynamic: 0, native: 0 },
    ...{ protected: 0, safe: 0, unused: 0, exposed: 0, exponential: 0, polynomial: 0 },
  };
  for (const { outcome, safety, slow } of sites)
    for (const name of [outcome, safety, slow?.growth]) if (name) counts[name]++;
  return counts;
};
