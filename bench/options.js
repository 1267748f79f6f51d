import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { PARTS } from "./cases/sample.js";
import { HOSTS } from "./compare/hosts.js";
import { SUITES } from "./suites/index.js";

const NATIVE = { auto: true, never: true, prefer: true };

export const USAGE = `Usage: npm run bench -- [folder] [options]

  folder              Holds rebar.jsonl and haystacks/, for the suites rebar and runtime,
                      and user-agents.txt, for the suites many and sets.
  -s, --suite a,b     Run only these suites: ${Object.keys(SUITES).slice(0, 6).join(", ")},
                      ${Object.keys(SUITES).slice(6).join(", ")}.
  -f, --filter a,b    Run only the rows whose name or pattern holds one of these texts.
      --native value  Build with this value of the option: ${Object.keys(NATIVE).join(", ")}.
      --host a,b      Run on these hosts: ${Object.keys(HOSTS).join(", ")}, or all. By default, node.
  -q, --quick         Take fewer and shorter samples.
  -n, --no-peers      Leave out re2js and the other libraries.
      --held-out      Show the rows of the held-out patterns too. Never tune on them.
      --json          Print each row as a line of JSON, and all else to the standard error.
      --keep folder   Keep the programs there, to read or to profile: node --cpu-prof folder/short/main.mjs
      --write         Store the rows in bench/results.jsonl, and rewrite the docs' figures and chart from it.
      --pages         Only rewrite the figures and the chart.
  -h, --help`;

function chosen(kind, given, known) {
  const unknown = given.find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) {
    throw new Error(`There is no ${kind} "${unknown}". Choose from ${Object.keys(known).join(", ")}.`);
  }
  return given;
}

/** Reads the command line. */
export function readOptions(args) {
  const list = { type: "string", multiple: true, default: [] };
  const flag = { type: "boolean", default: false };
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      suite: { ...list, short: "s" },
      filter: { ...list, short: "f" },
      quick: { ...flag, short: "q" },
      "no-peers": { ...flag, short: "n" },
      host: list,
      native: { type: "string" },
      "held-out": flag,
      json: flag,
      pages: flag,
      keep: { type: "string" },
      write: flag,
      help: { ...flag, short: "h" },
    },
  });
  const [suites, filters, hosts] = [values.suite, values.filter, values.host].map((given) =>
    given.flatMap((value) => value.split(",")),
  );
  // npm runs a script in the project's root, and says here where the user stood.
  const absolute = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
  const folder = absolute(positionals[0]);
  if (positionals.length > 1) throw new Error(`Give one folder, not ${positionals.join(" and ")}.`);
  if (folder && !existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (values.write && (filters.length > 0 || values.quick || values.native || values["no-peers"])) {
    throw new Error("--write takes whole suites: leave out --filter, --quick, --no-peers and --native.");
  }
  const wants = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));
  const shows = (part) => values["held-out"] || part !== PARTS[1];
  return {
    folder,
    suites: suites.length > 0 ? chosen("suite", suites, SUITES) : Object.keys(SUITES),
    wants,
    shows,
    // The summary of a filtered run would give away the rows of a few held-out patterns.
    wantsRow: (part, ...texts) => texts.some(wants) && (filters.length === 0 || shows(part)),
    quick: values.quick,
    peers: !values["no-peers"],
    hostNames: hosts.includes("all")
      ? Object.keys(HOSTS)
      : chosen("host", hosts.length > 0 ? hosts : ["node"], HOSTS),
    native: values.native && chosen("native", [values.native], NATIVE)[0],
    json: values.json,
    pages: values.pages,
    keep: absolute(values.keep),
    write: values.write,
    help: values.help,
  };
}
