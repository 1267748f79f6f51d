// What a release has emitted must run on every later runtime.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import * as runtime from "../../packages/runtime/src/public.ts";
import { compile, run } from "../support/compile.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(pathOf(name), "utf8");
const OUTPUTS = readdirSync(pathOf(".")).filter((name) => name.endsWith(".output"));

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

test("the output of this version is stored", async () => {
  const file = pathOf(`${version}.output`);
  if (!existsSync(file))
    await expect(compile(read("source.js"), { strict: true }).code).toMatchFileSnapshot(file);
  expect(OUTPUTS).toContain(`${version}.output`);
});

test.each(OUTPUTS)("%s gives the results of its source", (name) => {
  const stored = results(run(read(name)));
  const { patterns, tokens } = results(run(read("source.js")));
  expect(stored.patterns).toEqual(patterns.slice(0, stored.patterns.length));
  expect(stored.tokens).toEqual(tokens.slice(0, stored.tokens.length));
  expect(stored.patterns.filter(([matches]) => !matches.length)).toEqual([]);
});

test("every helper is used by some stored output, or by the output that the next release will store", () => {
  const code = [...OUTPUTS.map(read), compile(read("source.js"), { strict: true }).code].join("\n");
  // A renamed helper counts as used under either of its names.
  const helpers = Object.entries(runtime);
  const used = new Set(helpers.filter(([name]) => code.includes(`${name} as `)).map(([, helper]) => helper));
  expect(helpers.filter(([, helper]) => !used.has(helper)).map(([name]) => name)).toEqual([]);
});
