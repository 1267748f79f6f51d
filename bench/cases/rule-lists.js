import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { installOnDemand } from "../../test/support/on-demand.js";

const PACKAGES = { "crawler-user-agents": "1.60.0", "uap-core": "0.18.0", yaml: "2.9.1" };

const pathOf = (name) => join(installOnDemand(PACKAGES), name);
const textOf = (name) => readFileSync(pathOf(name), "utf8");

/** The patterns by which crawler-user-agents knows a bot, each as `{ source, flags }`. */
export function crawlerPatterns() {
  const crawlers = JSON.parse(textOf("crawler-user-agents/crawler-user-agents.json"));
  return crawlers.map(({ pattern }) => ({ source: pattern, flags: "" }));
}

/** uap-core's three lists of `{ source, flags }`, by name. A parser takes the first match of each list. */
export function uapLists() {
  const rules = createRequire(import.meta.url)(pathOf("yaml")).parse(textOf("uap-core/regexes.yaml"));
  const listOf = (entries) =>
    entries.map((entry) => ({ source: entry.regex, flags: entry.regex_flag ?? "" }));
  return {
    browsers: listOf(rules.user_agent_parsers),
    systems: listOf(rules.os_parsers),
    devices: listOf(rules.device_parsers),
  };
}

/** The lines of `user-agents.txt` in a folder. There are none without a folder. */
export function userAgents(folder) {
  if (!folder) return [];
  const file = join(folder, "user-agents.txt");
  const lines = existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean) : [];
  if (lines.length === 0) throw new Error(`${file} must hold a user-agent string on each line.`);
  return lines;
}
