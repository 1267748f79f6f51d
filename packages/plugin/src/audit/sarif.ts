// SARIF 2.1.0, which code-scanning services read.
import { describeGrowth, exampleSource } from "@regex-aot/automata";
import { digestOf } from "../cache/digest.ts";
import { NAME } from "../common.ts";
import { ownVersion } from "../own-package.ts";
import type { Audit, AuditFinding } from "./run.ts";

const GROWTHS = ["exponential", "polynomial"] as const;
const LEVELS = { exponential: "error", polynomial: "warning" };

const ruleOf = (growth: AuditFinding["growth"]) => ({
  id: `${growth}-regex`,
  shortDescription: { text: `A regex takes ${growth} time on some text` },
  fullDescription: {
    text: `The steps of a backtracking RegExp were counted on an example, and their growth is ${growth}.`,
  },
  help: {
    text: 'Rewrite the pattern, limit the length of its input, or build with the option literals: "risky".',
  },
  defaultConfiguration: { level: LEVELS[growth] },
  properties: { tags: ["security", "external/cwe/cwe-1333"] },
});

const locationOf = (file: string, region?: object) => ({
  physicalLocation: {
    artifactLocation: { uri: file.toWellFormed().split("/").map(encodeURIComponent).join("/") },
    region,
  },
});

/** In a message, square brackets can make a link. */
const messageOf = (text: string) => ({ text: text.replace(/[[\]]/g, "\\$&") });

export function toSarif({ findings, summary }: Audit): object {
  const seen = new Map<string, number>();
  const resultOf = (finding: AuditFinding) => {
    const { file, line, column, source, flags, growth, degree, example, inLoop, known } = finding;
    const digest = digestOf([file, source, flags]);
    seen.set(digest, (seen.get(digest) ?? 0) + 1);
    return {
      ruleId: ruleOf(growth).id,
      ruleIndex: GROWTHS.indexOf(growth),
      level: LEVELS[growth],
      message: messageOf(`This regex is ${describeGrowth(finding)}. Slow text: ${exampleSource(example)}`),
      locations: [locationOf(file, { startLine: line, startColumn: column })],
      partialFingerprints: { "pattern/v1": `${digest}:${seen.get(digest)}` },
      baselineState: known === undefined ? undefined : known ? "unchanged" : "new",
      suppressions: known ? [{ kind: "external" }] : undefined,
      properties: { package: finding.package, source, flags, growth, degree, example, inLoop },
    };
  };
  const invocation = {
    executionSuccessful: !summary.skipped.some(({ isUnreadable }) => isUnreadable),
    toolExecutionNotifications: summary.skipped.map(({ file, reason }) => ({
      level: "warning",
      message: messageOf(`This was skipped: ${reason}`),
      locations: [locationOf(file)],
    })),
  };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: NAME, version: ownVersion(), rules: GROWTHS.map(ruleOf) } },
        columnKind: "utf16CodeUnits",
        invocations: [invocation],
        results: findings.map(resultOf),
      },
    ],
  };
}
