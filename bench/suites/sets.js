import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { RE2Set } from "re2js";
import { crawlerPatterns, uapLists, userAgents } from "../cases/rule-lists.js";
import { secretRules, sourceWithSecrets } from "../cases/secrets.js";
import { measureAlone } from "../support/alone.js";
import { bundle, gzipSize, load, scratchPath } from "../support/build.js";
import { compact, formatBytes, formatRatio, formatTime, table } from "../support/table.js";
import { evenSample } from "../support/texts.js";
import { geometricMean, median, race } from "../support/timing.js";

const SOURCE_SIZE = 5e6;

const listOf = (...patterns) => patterns.map(({ source, flags }) => ({ source, flags }));

const THREE = listOf(/Firefox\/(\d+)/, /Chrome\/(\d+)\.(\d+)/, /bot|spider/i);
const WITHOUT_STRINGS = listOf(
  /\d{1,3}(?:\W\d{1,3}){4}/,
  /[A-Z]{2}\d{5,}/,
  /[a-f\d]{16}/,
  /\b[A-Z]{7,}\b/,
  /[^\x20-\x7e]/,
  /\s{2,}/,
  /\d{8}/,
  /[a-z]{14}/,
  /\b[a-z]{2}\W[A-Z]{2}\b/,
  /[A-Z][a-z]+[A-Z][a-z]+[A-Z][a-z]+[A-Z]/,
);

/** The same list ten times over. The copies are spelled with other letters, so they hardly ever match. */
function tenfold(list) {
  const shift = (by) => (text) =>
    text.length > 1 ? text : String.fromCharCode(97 + ((text.charCodeAt(0) - 97 + by) % 26));
  const copy = (by) =>
    list.map(({ source, flags }) => ({ source: source.replace(/\\.|\[.*?\]|[a-z]/g, shift(by)), flags }));
  return Array.from({ length: 10 }, (_, by) => copy(by)).flat();
}

/** For each method: how a program asks a set, and how it would ask a list of RegExps. Both add to `sum`. */
const USES = {
  first: {
    set: "const found = rules.first(text); if (found) sum += found.key + found.match.index + 1;",
    loop: `for (let key = 0; key < rules.length; key++) {
      const match = rules[key].exec(text);
      if (match) { sum += key + match.index + 1; break; }
    }`,
  },
  which: {
    set: "for (const key of rules.which(text)) sum += key + 1;",
    loop: "for (let key = 0; key < rules.length; key++) if (rules[key].test(text)) sum += key + 1;",
  },
  matchAll: {
    set: "for (const { key, match } of rules.matchAll(text)) sum += key + match.index + 1;",
    loop: "rules.forEach((rule, key) => { for (const match of text.matchAll(rule)) sum += key + match.index + 1; });",
    flags: "g",
  },
};

/** A module whose `run(texts)` makes its lists on the first call, and asks each of them about each text. */
function programOf(side, lists, use) {
  const imports = lists.map((list, index) => {
    const file = scratchPath("rules.json");
    writeFileSync(file, JSON.stringify(list));
    return `import list${index} from ${JSON.stringify(file)};`;
  });
  const isLoop = side === "loop";
  const flags = isLoop ? `flags + "${USES[use].flags ?? ""}"` : "flags";
  const made = lists.map((_, index) => {
    const patterns = `list${index}.map(({ source, flags }) => new RegExp(source, ${flags}))`;
    return isLoop ? patterns : `regexSet(${patterns})`;
  });
  return `${isLoop ? "" : 'import { regexSet } from "regex-aot";'}
${imports.join("\n")}
let lists;
export const setup = (texts) => texts;
export function run(texts) {
  lists ??= [${made}];
  let sum = 0;
  for (const rules of lists) for (const text of texts) { ${USES[use][isLoop ? "loop" : "set"]} }
  return sum;
}`;
}

const SIDES = ["loop", "compiled", "runtime"];
const settingsOf = (side) => ({ plugin: side === "compiled" && { strict: true }, minify: true });

/** node-re2 is a native addon, so it is used only if `NODE_RE2` names a built copy. It gives no match objects. */
const PEER = process.env.NODE_RE2 ? "node-re2" : "re2js";
/** re2js takes milliseconds over a line for which it has no states. It is given few lines, which is in its favour. */
const PEER_LINES = process.env.NODE_RE2 ? Infinity : 50;

function peerOf(list) {
  const sources = list.map(({ source, flags }) => (flags ? `(?${flags})${source}` : source));
  if (process.env.NODE_RE2) return new (createRequire(import.meta.url)(process.env.NODE_RE2).Set)(sources);
  const set = new RE2Set();
  for (const source of sources) set.add(source);
  set.compile();
  return set;
}

async function measure({ name, list, use, texts, hasPeer }, options) {
  const contenders = {};
  for (const side of SIDES) {
    const { run } = await load(programOf(side, [list], use), settingsOf(side));
    contenders[side] = () => run(texts);
  }
  const answers = SIDES.map((side) => contenders[side]());
  if (answers.some((answer) => answer !== answers[0])) throw new Error(`${name}: ${SIDES} gave ${answers}`);
  const peerTexts = evenSample(texts, PEER_LINES);
  if (hasPeer && options.peers) {
    const peer = peerOf(list);
    contenders.peer = () => peerTexts.reduce((sum, text) => sum + peer.match(text).length, 0);
  }
  const times = race(contenders, { quick: options.quick, warmUpMs: 500 });
  times.peer *= texts.length / peerTexts.length;
  const [compiled, runtime, peer] = ["compiled", "runtime", "peer"].map((side) => times.loop / times[side]);
  return { name, patterns: list.length, compiled, runtime, peer, ms: times.compiled / texts.length };
}

/** What uap-core's three lists cost before they are hot: the build, the bytes, and the first answer of a new process. */
async function costsTable(lists, line, rounds) {
  const rows = [];
  for (const side of SIDES) {
    const start = performance.now();
    const { file, code } = await bundle(programOf(side, lists, "first"), settingsOf(side));
    const buildMs = performance.now() - start;
    const times = [];
    for (let round = 0; round < rounds; round++)
      times.push((await measureAlone(file, { argument: [line] })).ms);
    rows.push([side, formatTime(buildMs), formatBytes(gzipSize(code)), formatTime(median(times))]);
  }
  return table(["uap-core's three lists", "Build", "Gzipped", "First answer"], rows);
}

/** `regexSet` against a loop over the same patterns as the host's RegExps. */
export default async function sets(options) {
  const texts = userAgents(options.folder);
  if (texts.length === 0) return undefined;
  const uap = uapLists();
  const crawlers = crawlerPatterns();
  const onLines = (name, list, use, hasPeer) => ({ name: `${name}, \`${use}\``, list, use, texts, hasPeer });
  const works = [
    ...Object.entries(uap).map(([name, list]) => onLines(`uap-core's ${name}`, list, "first")),
    ...["first", "which"].map((use) => onLines("Crawlers", crawlers, use, true)),
    onLines("Crawlers tenfold", tenfold(crawlers), "which"),
    {
      name: "Secrets in 5 MB, `matchAll`",
      list: secretRules(),
      use: "matchAll",
      texts: [sourceWithSecrets(SOURCE_SIZE)],
    },
    ...["first", "which"].map((use) => onLines("Three patterns", THREE, use)),
    ...["first", "which"].map((use) => onLines("No required string", WITHOUT_STRINGS, use, true)),
  ];
  const rows = [];
  for (const work of works.filter(({ name }) => options.wants(name))) rows.push(await measure(work, options));

  const parts = [];
  if (rows.length > 0) {
    const summary = (name, of) => [
      name,
      "",
      "",
      ...["compiled", "runtime"].map((side) => formatRatio(of(rows.map((row) => row[side])))),
    ];
    const lines = rows.map(({ name, patterns, ms, compiled, runtime, peer }) => [
      name,
      patterns.toLocaleString("en-US"),
      formatTime(ms),
      ...[compiled, runtime, peer].map((ratio) => (ratio ? formatRatio(ratio) : "–")),
    ]);
    const summaries = [
      summary("Geometric mean", geometricMean),
      summary("Median", median),
      summary("Worst", (all) => Math.min(...all)),
    ];
    parts.push(
      table(
        ["Work", "Patterns", "Each text", "Compiled", "Runtime engine", `${PEER}'s set`],
        [...lines, ...summaries],
      ),
    );
  }
  if (options.wants("costs"))
    parts.push(await costsTable(Object.values(uap), texts[0], options.quick ? 3 : 9));
  return parts.length > 0
    ? { markdown: parts.join("\n\n"), summary: compact(parts.join("\n\n")) }
    : undefined;
}
