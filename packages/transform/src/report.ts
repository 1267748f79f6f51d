import type { Outcome, Safety, Site } from "./result.ts";

const describe = ({ outcome, strategy, states, bytes, reason, tier }: Site): string =>
  outcome === "compiled"
    ? `${strategy}, ${states} ${states === 1 ? "state" : "states"}, ${bytes} bytes: ${reason}${tier ? `; ${tier}` : ""}`
    : `${{ folded: "folded", runtime: "runtime engine", dynamic: "guarded at run time", native: "native RegExp" }[outcome]}: ${reason}`;

/** What the option `report` prints: a line for each site, with its place, its text and what became of it. */
export const formatReport = (sites: readonly Site[]): string =>
  sites
    .map((site) => `${site.file}:${site.line}:${site.column}  ${site.excerpt}  ${describe(site)}`)
    .join("\n");

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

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
    ...exposed.map(
      ({ file, line, column, excerpt, reason }) => `  ${file}:${line}:${column}  ${excerpt}  ${reason}`,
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
