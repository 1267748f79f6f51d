// What a release has emitted must run on every later runtime.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test, vi } from "vitest";
import { version } from "../../package.json";
import * as engine from "../../packages/engine/src/public.ts";
import * as runtime from "../../packages/runtime/src/public.ts";
import { compile, run } from "../support/compile.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(pathOf(name), "utf8");
const storedAs = (ending) =>
  readdirSync(pathOf(".")).filter((name) => new RegExp(`^[\\d.]+${ending}$`).test(name));
const OUTPUTS = storedAs("output");
const CALLS = ["calls", "templates", "literals", "objects", "streams", "tables", "limits", "sets"].flatMap(
  (source) => storedAs(`${source}.output`).map((name) => [name, source]),
);

const LINES = [
  "10.0.255.7 <a> <<b>> a needle needle, 999; a NEEDLE in hay {",
  'жук 12 "quoted" straw in the barn abcd ABC',
  "abababababbbababab\naaaa\nend1",
];
const TEXTS = [LINES.join("\n"), LINES.join("\n").repeat(20)];

const results = ({ patterns, tokenizers }) => ({
  patterns: patterns.map((re) => TEXTS.map((text) => [...text.matchAll(re)])),
  tokens: tokenizers.map((tokenize) => TEXTS.map(tokenize)),
});

const compileToday = () => ({
  output: compile(read("source.js"), { strict: true }).code,
  "calls.output": compile(read("calls.js"), { native: "never" }).code,
  "templates.output": compile(read("templates.js")).code,
  "literals.output": compile(read("literals.js"), { literals: "risky", dynamic: true }).code,
  "objects.output": compile(read("objects.js"), { strict: true }).code,
  "streams.output": compile(read("streams.js"), { strict: true }).code,
  "sets.output": compile(read("sets.js"), { native: "never" }).code,
  "tables.output": compile(read("tables.js"), { literals: "risky" }).code,
  "limits.output": compile(read("limits.js"), { literals: "risky", dynamic: true, stepLimit: 1e8 }).code,
});

test("the output of this version is stored", async () => {
  for (const [ending, code] of Object.entries(compileToday())) {
    const file = pathOf(`${version}.${ending}`);
    if (!existsSync(file)) await expect(code).toMatchFileSnapshot(file);
    else expect(read(`${version}.${ending}`)).toContain('from "regex-aot');
  }
});

test.each(OUTPUTS)("%s gives the results of its source", (name) => {
  const stored = results(run(read(name)));
  const { patterns, tokens } = results(run(read("source.js")));
  expect(stored.patterns).toEqual(patterns.slice(0, stored.patterns.length));
  expect(stored.tokens).toEqual(tokens.slice(0, stored.tokens.length));
  expect(stored.patterns.filter(([matches]) => !matches.length)).toEqual([]);
});

test.each(CALLS)("%s gives the results of its source", (name, source) => {
  const resultsOf = (code) => JSON.stringify(run(code).default("n[e]+dle", TEXTS[0]));
  expect(resultsOf(read(name))).toBe(resultsOf(read(`${source}.js`)));
  expect(resultsOf(read(name))).toContain("needle");
});

// A new name needs a use in one of the sources here, and a new version, whose output is then stored.
test("every name for generated code is used by some stored output", () => {
  const code = [...OUTPUTS, ...CALLS.map(([name]) => name)].map(read).join("\n");
  const isUsed = (name) => code.includes(`${name} as `);
  // A renamed helper counts as used under either of its names.
  const helpers = Object.entries(runtime);
  const used = new Set(helpers.filter(([name]) => isUsed(name)).map(([, helper]) => helper));
  expect(helpers.filter(([, helper]) => !used.has(helper)).map(([name]) => name)).toEqual([]);
  const internal = Object.keys(engine).filter((name) => /^(?:basic|js)[A-Z]|Compiled$/.test(name));
  expect(internal.filter((name) => !isUsed(name))).toEqual([]);
});

test("the tokenizers of the first release have a cursor", () => {
  const spy = vi.spyOn(runtime, "createTokenizer");
  const tokens = run(read("0.1.0.output")).tokenizers[1](TEXTS[1]);
  const cursor = spy.mock.results[0].value.cursor(TEXTS[1]);
  spy.mockRestore();
  expect(tokens.map(() => cursor.next("main"))).toEqual(tokens);
});
