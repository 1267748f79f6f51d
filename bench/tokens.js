import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { EXTRA_RULES, LANGUAGES } from "./cases/lexers.js";
import { measureAlone } from "./support/alone.js";
import { bundle, gzipSize, scratchPath } from "./support/build.js";
import { codeSpan, formatBytes, formatRatio, formatTime, table } from "./support/table.js";
import { median } from "./support/timing.js";

const TIMING = new URL("./support/timing.js", import.meta.url).href;
/** Peak memory is measured on the text repeated to this many characters. */
const LONG_TEXT = 1e7;
const ROUNDS = 3;
/** A large scanner takes a while to be optimised, so a lexer warms up until it reaches one of these. */
const WARM_UP = { passes: 40, ms: 450 };
/** It is then timed until it reaches both of these. */
const TIMED = { passes: 3, ms: 150 };

/** What a program does with the tokens decides how much the collector has to move. */
const DROPPED = "lex(text).length";
const HELD = "lex(text)";

const json = JSON.stringify;
const objectCode = (entries) => `{ ${entries.map(([key, code]) => `${json(key)}: ${code}`).join(", ")} }`;
/** The fields that are set, as code. Their values are code already. */
const fieldsCode = (fields) => objectCode(Object.entries(fields).filter(([, code]) => code !== undefined));
const mapCode = (object, code) =>
  objectCode(Object.entries(object).map(([key, value]) => [key, code(value, key)]));

/** `lex` for a library that hands out one token at a time. It keeps them only if it is given an array for that. */
const loopCode = (reader, isWanted = "true") => `(text, tokens) => {
  const reader = ${reader};
  let length = 0;
  for (let token = reader.next(); token; token = reader.next()) {
    if (!(${isWanted})) continue;
    length += token.value.length;
    tokens?.push(token);
  }
  return tokens ?? { length };
}`;

const ourRule = ({ pattern, literals, keywords, fallback, ignoreCase, skip, push, pop }) =>
  fieldsCode({
    match: fallback ? undefined : (pattern ?? json(literals ?? keywords)),
    fallback,
    ignoreCase,
    skip,
    push: json(push),
    pop,
  });

/** Each gives a module that exports `lex(text)`, and `read(text)` for the tokens as `[type, start, end]`. */
const ours =
  (lex, read = "lex(text, []).map(({ type, start, end }) => [type, start, end])") =>
  ({ modes: { main, ...modes } }) =>
    `
import { tokenizer } from "regex-aot";
const lexer = tokenizer(${mapCode(main, ourRule)}, { modes: ${mapCode(modes, (rules) => mapCode(rules, ourRule))} });
export const lex = ${lex};
export const read = (text) => ${read};`;

const objects = ours("(text) => lexer.tokenize(text)");
const offsets = ours(
  "(text) => lexer.scan(text)",
  "(({ types, starts, ends }) => Array.from(types, (type, i) => [lexer.names[type], starts[i], ends[i]]))(lex(text))",
);

function mooState({ keyword, ...rules }) {
  const typeOf = keyword && `moo.keywords({ keyword: ${json(keyword.keywords)} })`;
  const type = keyword?.ignoreCase ? `((typeOf) => (text) => typeOf(text.toLowerCase()))(${typeOf})` : typeOf;
  return mapCode(rules, ({ pattern, literals, fallback, lineBreaks, push, pop }, name) =>
    fallback
      ? "moo.fallback"
      : fieldsCode({
          match: pattern ?? json(literals),
          lineBreaks,
          push: json(push),
          pop,
          type: name === "name" ? type : undefined,
        }),
  );
}

const moo =
  (lex) =>
  ({ modes }) =>
    `
import moo from "moo";
const lexer = moo.states(${mapCode(modes, mooState)});
const loop = ${loopCode("lexer.reset(text)", 'token.type !== "space"')};
export const lex = ${lex};
export const read = (text) => loop(text, []).map(({ type, offset, text }) => [type, offset, offset + text.length]);`;

/** A token type for each literal, the longest first. */
function chevrotainMode(rules) {
  const types = Object.entries(rules).flatMap(
    ([type, { pattern, literals, keywords, ignoreCase, skip, push, pop }]) => {
      if (type === "name") return "name";
      const texts = (literals ?? keywords)?.toSorted((a, b) => b.length - a.length);
      const more = {
        group: skip && "Lexer.SKIPPED",
        longer_alt: keywords && "name",
        push_mode: json(push),
        pop_mode: pop,
      };
      return (texts?.map((text) => (ignoreCase ? `/${text}/i` : json(text))) ?? [pattern]).map(
        (code) => `createToken(${fieldsCode({ name: json(type), pattern: code, ...more })})`,
      );
    },
  );
  return rules.name
    ? `((name) => [${types}])(createToken({ name: "name", pattern: ${rules.name.pattern} }))`
    : `[${types}]`;
}

/** Its fastest set-up, which tracks offsets only. */
const chevrotain = ({ modes }) => `
import { createToken, Lexer } from "chevrotain";
const lexer = new Lexer({ modes: ${mapCode(modes, chevrotainMode)}, defaultMode: "main" }, {
  positionTracking: "onlyOffset",
  ensureOptimizations: true,
});
export const lex = (text) => lexer.tokenize(text).tokens;
export const read = (text) =>
  lex(text).map(({ tokenType, startOffset, image }) => [tokenType.name, startOffset, startOffset + image.length]);`;

const MOO_LOOP = "moo, `next()`";

/** Those that `keep` their tokens are also timed with the result held. `mooLane` is the one to compare with. */
const CONTENDERS = [
  { name: "`tokenize`", source: objects, keeps: true },
  { name: "`scan`", source: offsets, weighed: true },
  { name: "`cursor.next()`", source: ours(loopCode("lexer.cursor(text)")), mooLane: MOO_LOOP },
  { name: "`tokenize`, runtime engine", source: objects, plugin: false },
  { name: "moo", source: moo("(text) => loop(text, [])"), plugin: false, isPeer: true, keeps: true },
  { name: MOO_LOOP, source: moo("loop"), plugin: false, isPeer: true, mooLane: MOO_LOOP },
  { name: "Chevrotain", source: chevrotain, plugin: false, isPeer: true, keeps: true },
];

function textFile(text) {
  const file = scratchPath("text.txt");
  writeFileSync(file, text);
  return file;
}

/** Runs a lexer's bundle in a new process. `code` declares `setup` and `run`, as `measureAlone` takes them. */
async function alone(file, input, code) {
  const runner = scratchPath("runner.mjs");
  writeFileSync(
    runner,
    `import { readFileSync } from "node:fs";
import { lex } from ${json(pathToFileURL(file).href)};
const text = readFileSync(${json(input)}, "utf8");
export let result;
${code}`,
  );
  const { failure, ...figures } = await measureAlone(runner);
  if (failure) throw new Error(`A lexer failed: ${failure}`);
  return figures;
}

/**
 * Collecting the tokens is much of a lexer's time. Lexers that took turns in one process would pay for each
 * other's garbage, so each has a process of its own, and its time is the mean of many calls.
 */
async function timeOf(file, input, take) {
  const code = `import { cpuTime } from ${json(TIMING)};
function repeat(goesOn) {
  const [start, cpuStart] = [performance.now(), cpuTime()];
  // Waiting for a core is left out.
  const spent = () => Math.min(performance.now() - start, cpuTime() - cpuStart);
  let passes = 0;
  for (; goesOn(passes, spent()); passes++) result = ${take};
  return spent() / passes;
}
export const setup = () => repeat((passes, ms) => passes < ${WARM_UP.passes} && ms < ${WARM_UP.ms});
export const run = () => repeat((passes, ms) => passes < ${TIMED.passes} || ms < ${TIMED.ms});`;
  return (await alone(file, input, code)).answer;
}

async function peakMemory(file, input) {
  const code = `export const setup = () => Array(Math.ceil(${LONG_TEXT} / text.length)).fill(text).join("");
export function run(long) { result = lex(long); }`;
  return formatBytes((await alone(file, input, code)).peakBytes);
}

async function build({ source, plugin }, language, text) {
  const { file, code } = await bundle(source(language), { plugin, minify: true });
  const { read } = await import(pathToFileURL(file).href);
  return { file, bytes: gzipSize(code), tokens: read(text), dropped: [], held: [] };
}

function checkSame(label, tokens, expected) {
  const wrong = [...expected, undefined].findIndex((token, index) => `${token}` !== `${tokens[index]}`);
  if (wrong >= 0) throw new Error(`${label}: token ${wrong} is ${tokens[wrong]}, not ${expected[wrong]}`);
}

async function takeTurns(lanes, input, { quick }) {
  for (let round = 0; round < (quick ? 1 : ROUNDS); round++) {
    for (const { file, dropped } of lanes) dropped.push(await timeOf(file, input, DROPPED));
    for (const { file, held, keeps } of lanes) if (keeps) held.push(await timeOf(file, input, HELD));
  }
}

async function languageRows(language, options) {
  const text = language.text();
  const input = textFile(text);
  const lanes = [];
  let expected;
  for (const contender of CONTENDERS.filter(({ isPeer }) => options.peers || !isPeer)) {
    const { tokens, ...built } = await build(contender, language, text);
    expected ??= tokens;
    checkSame(`${language.name}, ${contender.name}`, tokens, expected);
    lanes.push({ ...contender, ...built });
  }
  const label = `${language.name}: ${formatBytes(text.length)}, ${expected.length.toLocaleString("en-US")} tokens`;
  await takeTurns(lanes, input, options);

  const figures = (lane, use) => {
    if (lane[use].length === 0) return ["", "", ""];
    const peers = [lane.mooLane ?? "moo", "Chevrotain"].map((peer) =>
      lanes.find(({ name }) => name === peer),
    );
    const time = median(lane[use]);
    return [formatTime(time), ...peers.map((peer) => (peer ? formatRatio(median(peer[use]) / time) : ""))];
  };
  const rows = [];
  for (const lane of lanes) {
    const memory = !options.quick && (lane.keeps || lane.weighed) ? await peakMemory(lane.file, input) : "";
    const times = [...figures(lane, "dropped"), ...figures(lane, "held")];
    rows.push([rows.length ? "" : label, lane.name, ...times, memory, formatBytes(lane.bytes)]);
  }
  return rows;
}

async function extraRulesTable(options) {
  const text = EXTRA_RULES[0].text();
  const lanes = [];
  for (const language of EXTRA_RULES) {
    const { tokens, ...built } = await build({ source: offsets }, language, text);
    checkSame(
      language.name,
      tokens,
      (await build({ source: offsets, plugin: false }, language, text)).tokens,
    );
    lanes.push({ language, matches: tokens.filter(([type]) => type === "extra").length, ...built });
  }
  await takeTurns(lanes, textFile(text), options);
  const rows = lanes.map(({ language: { name, modes }, matches, dropped, bytes }) => [
    name,
    codeSpan(`${(modes.main.extra ?? modes.main.name).pattern}`),
    modes.main.extra ? matches.toLocaleString("en-US") : "",
    formatTime(median(dropped)),
    formatRatio(median(dropped) / median(lanes[0].dropped)),
    formatBytes(bytes),
  ]);
  return table(["`scan`, on the JavaScript", "Rule", "Its tokens", "Time", "Cost", "Bundle, gzipped"], rows);
}

const HEADER = [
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

/** Tokenizers against moo and Chevrotain's lexer, once all have given the same tokens. */
export default async function tokens(options) {
  const rows = [];
  for (const language of LANGUAGES)
    if (options.wants(language.name)) rows.push(...(await languageRows(language, options)));
  const tables = rows.length > 0 ? [table(HEADER, rows)] : [];
  if (EXTRA_RULES.some(({ name }) => options.wants(name))) tables.push(await extraRulesTable(options));
  if (tables.length === 0) return undefined;
  const method = `Each lexer runs in a process of its own, garbage collection included. A time is the mean of the passes over the text in ${TIMED.ms} ms, at least ${TIMED.passes}, after ${WARM_UP.passes} passes or ${WARM_UP.ms} ms to warm up, and the median of ${options.quick ? 1 : ROUNDS} such runs. Under "Time" each result is dropped at once; under "Time, held" it is kept until the next one is ready. The two loops of \`next()\` keep no tokens, and are compared with each other. Chevrotain tracks offsets only; moo always tracks lines. The SQL is generated, and the template is real prose with generated tags.`;
  return [...tables, method].join("\n\n");
}
