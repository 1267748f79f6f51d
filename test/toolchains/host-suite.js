// The tests that every toolchain has to pass. The same sources go through each, and what comes out is run.
import { expect, test } from "vitest";
import { runOutput } from "../support/project.js";
import { build, fixture, projectWith, usesEngine } from "./build.js";

export const STATIC = {
  ...fixture("static"),
  // Git and formatters would tidy this file up.
  "saved-on-windows.js": [
    '\ufeffimport { regex } from "regex-aot"; // 😀 é',
    "const lines = regex`é\r\n😀|\u2028`;",
    'export const savedOnWindows = ["é\\n😀", "é\\r\\n😀", "\\u2028"].map((text) => text.search(lines));',
  ].join("\r\n"),
};

export const RESULTS = {
  aliases: ["aa", "bb", "(not a pattern"],
  collisions: ["123456", ["sentences"]],
  commonJs: ["a#", "b#"],
  cycle: ["1", "2"],
  decorated: ["Valid", "ss", false],
  exported: [true, "(\\d+)-(\\d+)-(\\d+)", "on 02/01/1970"],
  markup: ["b", { title: "1" }, "it's ", ["x", "y"], " here"],
  patterns: {
    chained: "-a-b\\d+",
    counted: [2, 3],
    captures: ["1970", "01", "02"],
    words: ["Grüße", "мир"],
    named: "2024",
    lookbehind: "25",
    backreference: "it's",
    tested: true,
    folded: "bb",
    awkward: "a_b_c___d_",
  },
  savedOnWindows: [0, -1, 0],
  tokens: {
    prebuilt: [
      { type: "WORD", value: "a", start: 0, end: 1 },
      { type: "NUMBER", value: "12", start: 2, end: 4 },
    ],
    compiled: ["keyword", "name", "number"],
    scanned: 2,
  },
};

const main = (...lines) =>
  projectWith({ "main.ts": ['import { regex } from "regex-aot";', ...lines].join("\n") });

const MIXED = [
  "const input: string = process.argv[2] ?? 'a12';",
  "const fixed = regex`\\d+`;",
  "const dynamic = regex(input.slice(0, 1) + '\\\\d');",
  "console.log(JSON.stringify([fixed.exec(input)?.[0], dynamic.exec(input)?.[0]]));",
];

export function testHost(host) {
  test.each(["es", "cjs"])("compiles static patterns and rules to %s, with source maps", async (format) => {
    const { file, code, printed } = await build(host, projectWith(STATIC), {
      format,
      options: { strict: true },
    });
    expect(runOutput(file)).toEqual({ results: RESULTS, places: ["places.ts:10", 0, "places.ts:15"] });
    expect(usesEngine(code)).toBe(false);
    expect(printed).toBe("");
  });

  test("gives the same bytes in another folder", async () => {
    const sources = { "main.ts": STATIC["patterns.ts"], "given.ts": STATIC["given.ts"] };
    const first = await build(host, projectWith(sources));
    expect((await build(host, projectWith(sources))).code).toBe(first.code);
  });

  test("turns literal input into its result, with nothing of ours left", async () => {
    const project = main(
      'import { tokenize } from "regex-aot";',
      'console.log(JSON.stringify(tokenize(regex`\\d+|\\w+`, "1 a", { skip: " " }).map((token) => token.value)));',
    );
    const { file, code } = await build(host, project);
    expect(runOutput(file)).toEqual(["1", "a"]);
    expect(code).not.toMatch(/regex-aot|tokenize|charCodeAt/);
  });

  test("leaves the rest to the runtime engine, and reports each site", async () => {
    const { file, code, printed } = await build(host, main(...MIXED), { options: { report: true } });
    expect(runOutput(file)).toEqual(["12", "a1"]);
    expect(usesEngine(code)).toBe(true);
    expect(printed).toMatch(/main\.ts:3:15 .* \d+ states?, \d+ bytes/);
    expect(printed).toMatch(/main\.ts:4:17 .* runtime engine: .*process\.argv.*input/);
  });

  test("fails on a fallback under `strict`", async () => {
    await expect(build(host, main(...MIXED), { options: { strict: true } })).rejects.toThrow(
      /main\.ts:4:\d+: .*process\.argv.*input/,
    );
  });

  test("leaves excluded files alone", async () => {
    const options = { strict: true, exclude: "**/main.ts" };
    expect(runOutput((await build(host, main(...MIXED), { options })).file)).toEqual(["12", "a1"]);
  });

  test("fails on a bad pattern, with its place and a frame", async () => {
    const failure = await build(host, main("type Erased = 1;", "export const é = regex`ab[z-a]`;")).catch(
      String,
    );
    expect(failure).toMatch(/main\.ts:3:27: /);
    const [line, caret] = failure.slice(failure.indexOf("> 3 |")).split("\n");
    expect(line).toBe("> 3 | export const é = regex`ab[z-a]`;");
    expect(caret.indexOf("^") - caret.indexOf("|")).toBe(line.indexOf("z-a") - line.indexOf("|"));
  });

  test("fails on literal text that no rule matches", async () => {
    const project = main('import { tokenize } from "regex-aot";', 'console.log(tokenize(regex`a`, "aa?"));');
    await expect(build(host, project)).rejects.toThrow(/main\.ts:3:35: /);
  });

  test("passes warnings on", async () => {
    const { printed } = await build(host, main("console.log(regex`[[:alpha:]]`);"));
    expect(printed).toMatch(/main\.ts:2:\d+: .*perl/);
  });

  test("refuses an unknown option by name", async () => {
    await expect(build(host, main(), { options: { strikt: true } })).rejects.toThrow(
      'unknown option "strikt"',
    );
  });

  test.each([true, "risky"])("compiles plain literals under `literals: %s`", async (literals) => {
    const project = projectWith({
      "main.ts": [
        'import legacy from "./legacy.cjs";',
        'const attack: string = "a".repeat(100) + "!";',
        "const isNative = (re: RegExp) => re.exec === RegExp.prototype.exec;",
        "console.log(JSON.stringify([/^(a+)+$/.test(attack), legacy.test(attack), isNative(/^b$/)]));",
      ].join("\n"),
      "legacy.cjs": 'module.exports = new RegExp("^(a|a?)+$");',
    });
    const { file, code } = await build(host, project, { options: { literals } });
    expect(runOutput(file)).toEqual([false, false, literals === "risky"]);
    expect(usesEngine(code)).toBe(false);
  });
}
