import { pathToFileURL } from "node:url";
import { LANGUAGES } from "./cases/lexers.js";
import { measureAlone } from "./support/alone.js";
import { bundle, gzipSize } from "./support/build.js";
import { formatBytes, formatRatio, formatTime, table } from "./support/table.js";
import { median } from "./support/timing.js";

const CASES = new URL("./cases/lexers.js", import.meta.url).href;
/** Peak memory is measured on the text repeated to this many characters. */
const LONG_TEXT = 1e7;
const ROUNDS = 7;
const PASSES = 20;

/** What a program does with the tokens decides how much the collector has to move. */
const DROPPED = "lex(text).length";
const HELD = "lex(text)";

const json = JSON.stringify;
const objectCode = (entries) => `{ ${entries.map(([key, code]) => `${json(key)}: ${code}`).join(", ")} }`;

/** Each gives a module that exports `lex(text)`, and `read(result)` for its tokens as `[type, start, end]`. */
const ours =
  (lex, read) =>
  ({ rules, skip }) =>
    `
import { tokenizer } from "regex-aot";
const lexer = tokenizer(
  ${objectCode(Object.entries(rules).map(([type, rule]) => [type, rule.pattern ?? json(rule.literals ?? rule.keywords)]))},
  { skip: ${skip} },
);
export const lex = (text) => ${lex};
export const read = ${read};`;

const READ_TOKENS = "(tokens) => tokens.map(({ type, start, end }) => [type, start, end])";
const objects = ours("lexer.tokenize(text)", READ_TOKENS);
const offsets = ours(
  "lexer.scan(text)",
  "({ types, starts, ends }) => Array.from(types, (type, i) => [lexer.names[type], starts[i], ends[i]])",
);

function moo({ rules, skip }) {
  const keywords = rules.keyword && `, type: moo.keywords({ keyword: ${json(rules.keyword.keywords)} })`;
  const entries = Object.entries(rules)
    .filter(([, rule]) => !rule.keywords)
    .map(([type, { pattern, literals, lineBreaks = false }]) => [
      type,
      `{ match: ${pattern ?? json(literals)}, lineBreaks: ${lineBreaks}${type === "name" ? keywords : ""} }`,
    ]);
  return `
import moo from "moo";
const lexer = moo.compile(${objectCode([["space", `{ match: ${skip}, lineBreaks: true }`], ...entries])});
export function lex(text) {
  const tokens = [];
  lexer.reset(text);
  for (let token = lexer.next(); token; token = lexer.next()) if (token.type !== "space") tokens.push(token);
  return tokens;
}
export const read = (tokens) => tokens.map(({ type, offset, text }) => [type, offset, offset + text.length]);`;
}

/** Its fastest set-up: offsets only, and a token type for each literal, the longest first. */
function chevrotain({ rules, skip }) {
  const types = Object.entries(rules).flatMap(([type, { pattern, literals, keywords }]) => {
    if (type === "name") return "name";
    if (pattern) return `token(${json(type)}, ${pattern})`;
    const texts = (literals ?? keywords).toSorted((a, b) => b.length - a.length);
    return texts.map(
      (text) => `token(${json(type)}, ${json(text)}${keywords ? ", { longer_alt: name }" : ""})`,
    );
  });
  return `
import { createToken, Lexer } from "chevrotain";
const token = (name, pattern, more) => createToken({ name, pattern, ...more });
${rules.name ? `const name = token("name", ${rules.name.pattern});` : ""}
const lexer = new Lexer([token("space", ${skip}, { group: Lexer.SKIPPED }), ${types}], {
  positionTracking: "onlyOffset",
  ensureOptimizations: true,
});
export const lex = (text) => lexer.tokenize(text).tokens;
export const read = (tokens) =>
  tokens.map(({ tokenType, startOffset, image }) => [tokenType.name, startOffset, startOffset + image.length]);`;
}

const CONTENDERS = [
  { name: "`tokenize`", source: objects },
  { name: "`scan`", source: offsets },
  { name: "`tokenize`, runtime engine", source: objects, plugin: false },
  { name: "moo", source: moo, plugin: false, isPeer: true },
  { name: "Chevrotain", source: chevrotain, plugin: false, isPeer: true },
];

/** Runs a lexer's bundle in a new process: `setup` is the body of a function that gives the input to `run`. */
async function alone(file, language, setup, run) {
  const source = `
import { LANGUAGES } from ${json(CASES)};
import { lex } from ${json(pathToFileURL(file).href)};
const texts = LANGUAGES.find(({ name }) => name === ${json(language.name)}).texts();
export let result;
export function setup() { ${setup} }
export function run(input) { ${run} }`;
  const runner = await bundle(source, { plugin: false, bundle: false });
  const { failure, ...figures } = await measureAlone(runner.file);
  if (failure) throw new Error(`${language.name}: a lexer failed: ${failure}`);
  return figures;
}

/**
 * Collecting the tokens is much of a lexer's time. Lexers that took turns in one process would pay for each
 * other's garbage, so each has a process of its own, and its time is the mean of many calls.
 */
async function timeOf(file, language, take) {
  const loop = `for (let pass = 0; pass < ${PASSES}; pass++) for (const text of texts) result = ${take};`;
  return (await alone(file, language, loop, loop)).ms / PASSES;
}

async function peakMemory(file, language) {
  const longText = `const text = texts.join(""); return Array(Math.ceil(${LONG_TEXT} / text.length)).fill(text).join("");`;
  return formatBytes((await alone(file, language, longText, "result = lex(input);")).peakBytes);
}

async function measure(language, { quick, peers }) {
  const texts = language.texts();
  const lanes = [];
  let expected;
  for (const { name, source, plugin, isPeer } of CONTENDERS) {
    if (isPeer && !peers) continue;
    const { file, code } = await bundle(source(language), { plugin, minify: true });
    const { lex, read } = await import(pathToFileURL(file).href);
    const tokens = texts.flatMap((text) => read(lex(text)));
    expected ??= tokens;
    const wrong = [...expected, undefined].findIndex((token, index) => `${token}` !== `${tokens[index]}`);
    if (wrong >= 0)
      throw new Error(
        `${language.name}, ${name}: token ${wrong} is ${tokens[wrong]}, not ${expected[wrong]}`,
      );
    lanes.push({ name, file, dropped: [], held: [], bytes: gzipSize(code) });
  }
  const label = `${language.name}: ${formatBytes(texts.join("").length)}, ${expected.length.toLocaleString("en-US")} tokens`;
  for (let round = 0; round < (quick ? 1 : ROUNDS); round++) {
    for (const { file, dropped } of lanes) dropped.push(await timeOf(file, language, DROPPED));
    for (const { file, held } of lanes) held.push(await timeOf(file, language, HELD));
  }
  const peerLanes = ["moo", "Chevrotain"].map((peer) => lanes.find(({ name }) => name === peer));
  const figures = (lane, use) => [
    formatTime(median(lane[use])),
    ...peerLanes.map((peer) => (peer ? formatRatio(median(peer[use]) / median(lane[use])) : "")),
  ];
  const rows = [];
  for (const lane of lanes) {
    const memory = quick ? "" : await peakMemory(lane.file, language);
    const times = [...figures(lane, "dropped"), ...figures(lane, "held")];
    rows.push([rows.length ? "" : label, lane.name, ...times, memory, formatBytes(lane.bytes)]);
  }
  return rows;
}

/** Tokenizers against moo and Chevrotain's lexer, once all have given the same tokens. */
export default async function tokens(options) {
  const rows = [];
  for (const language of LANGUAGES)
    if (options.wants(language.name)) rows.push(...(await measure(language, options)));
  if (rows.length === 0) return undefined;
  const header = [
    "Text",
    "Lexer",
    "Time",
    "Against moo",
    "Against Chevrotain",
    "Time, held",
    "Against moo",
    "Against Chevrotain",
    `Peak memory, ${LONG_TEXT / 1e6} MB`,
    "Bundle, gzipped",
  ];
  const method = `Each lexer runs in a process of its own, garbage collection included. A time is the mean of ${PASSES} passes over the texts after as many to warm up, and the median of ${options.quick ? 1 : ROUNDS} such runs. Under "Time" each result is dropped at once; under "Time, held" it is kept until the next one is ready. Chevrotain tracks offsets only; moo always tracks lines.`;
  return `${table(header, rows)}\n\n${method}`;
}
