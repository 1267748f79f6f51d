import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mayHaveRegex } from "../../packages/plugin/src/audit/dependencies.ts";
import { Progress } from "../../packages/plugin/src/audit/terminal.ts";
import { EXPONENTIAL, projectOf, QUADRATIC } from "./support.js";

test("it shows the worst first, then the count, what it cannot judge, and the remedy", () => {
  const { stdout, status } = projectOf({
    "a.js": `${QUADRATIC}export const make = (query) => new RegExp(query), digit = /\\d/;`,
    "b.js": EXPONENTIAL,
  }).audit();
  expect(status).toBe(1);
  expect(stdout).toBe(String.raw`app
  b.js:1:33  /^(\w+ ?)+$/
    exponential: a few more characters double the time
    slow text: "a".repeat(n) + "!"
  a.js:1:44  /\s+$/
    quadratic: twice the text takes 4 times as long
    slow text: " ".repeat(n) + "!"

4 regexes in 2 files: 1 exponential, 1 polynomial, 1 linear, 1 made at run time.
Made at run time, and so not judged:
  a.js:2:32  ${"`query`"} is a parameter
To protect them, add the plugin to your build: regexAot({ literals: "risky", dynamic: true })
`);
});

test("it reads each language, keeps the places in components, and runs nothing", () => {
  const { places, folder } = projectOf({
    "a.tsx": "export const A = (p: { t: string }) => <b>{/a+$/.test(p.t)}</b>;",
    "b.vue": `<template><p>/x+$/</p></template><!-- <script>/c+$/</script> -->
<script setup lang="ts" generic="T extends Array<string>">
const is = <T>(t: T) => /b+$/.test(String(t))
</script>`,
    "c.svelte": '<script module>const a = "c+"</script>\r\n<script>(new RegExp(a + "$")).test(b)</script>',
    "d.CJS": 'require("fs").writeFileSync("ran", "".match("d+$"));',
    "e.d.ts": "declare const e = /e+$/;",
  });
  expect(places()).toEqual(["a.tsx:1:44", "b.vue:3:25", "c.svelte:2:10", "d.CJS:1:45"]);
  expect(existsSync(join(folder, "ran"))).toBe(false);
});

test("it passes over what is ours, opted out, only lent, or slow only in a loop that is not there", () => {
  const { json } = projectOf({
    "a.js": `import { regex, tokenizer } from "regex-aot";
      const space = /\\s+$/, part = /a+b/;
      export const ours = [regex\`(a+)+$\`, regex(/(b+)+$/), tokenizer({ space }), new RegExp("^" + part.source)];
      // regex-aot-ignore
      export const known = /(c+)+$/;
      export const once = (text) => /d*e|d/.test(text), many = (text) => text.split(/f*g|f/);`,
  });
  const { findings, summary } = json();
  expect(findings).toMatchObject([{ source: "f*g|f", inLoop: true, package: "app" }]);
  expect(summary).toMatchObject({ ignored: 1, linear: 2, patterns: 4 });
});

test("a static source is judged under each of the flags that the program may choose", () => {
  const { json } = projectOf({
    "a.js": 'export default (loose) => new RegExp("^(a|Ab?)*$", loose ? "i" : undefined);',
  });
  expect(json().findings).toMatchObject([{ flags: "i", growth: "exponential" }]);
});

test("it follows imported constants, and a second run sees when they change", () => {
  const { json, write, folder } = projectOf({
    "a.ts": 'import { WORD } from "./parts";\nexport default new RegExp(`^(${WORD})+$`);',
    "parts.ts": 'export const WORD = "a+";',
  });
  const first = json();
  expect(first.findings).toMatchObject([{ source: "^(a+)+$" }]);
  expect(existsSync(join(folder, "node_modules/.cache/regex-aot"))).toBe(true);
  expect(json()).toEqual(first);
  write({ "parts.ts": 'export const WORD = "a";' });
  expect(json().findings).toEqual([]);
});

test("it respects each .gitignore, except for a path that is named", () => {
  const names = ["dist/a.js", "src/a.gen.js", "src/keep.gen.js", "src/local.js", "src/a.js"];
  const { places } = projectOf({
    ...Object.fromEntries(names.map((name) => [name, "/a+$/.test(x)"])),
    ".gitignore": "/dist/\n*.gen.js\n",
    "src/.gitignore": "!keep.gen.js\nlocal.js\n",
  });
  expect(places()).toEqual(["src/a.js:1:1", "src/keep.gen.js:1:1"]);
  expect(places("src", "src/a.js")).toEqual(places());
  expect(places("dist", "src/local.js")).toEqual(["dist/a.js:1:1", "src/local.js:1:1"]);
});

test("--dependencies reads what production needs, through links and cycles", () => {
  const store = "node_modules/.pnpm/b@1/node_modules/@s/b";
  const { json, folder, audit } = projectOf({
    "package.json": { dependencies: { a: "1", gone: "1" }, devDependencies: { dev: "1" } },
    ".gitignore": "node_modules\ndist",
    "node_modules/a/package.json": { dependencies: { "@s/b": "1" } },
    "node_modules/a/dist/index.js": QUADRATIC,
    [`${store}/package.json`]: { dependencies: { a: "1" } },
    [`${store}/index.js`]: EXPONENTIAL,
    "node_modules/dev/package.json": {},
    "node_modules/dev/index.js": EXPONENTIAL,
  });
  mkdirSync(join(folder, "node_modules/@s"));
  symlinkSync(join(folder, store), join(folder, "node_modules/@s/b"), "junction");
  expect(json().findings).toEqual([]);
  const { findings, summary } = json("--dependencies");
  expect(findings.map((finding) => finding.package)).toEqual(["@s/b", "a"]);
  expect(summary.skipped).toEqual([
    { file: "package.json", reason: 'its dependency "gone" is not installed' },
  ]);
  expect(audit("--dependencies").stdout).toContain('include: ["**", "node_modules"]');
});

test.each([
  "/a/",
  "x=/a/",
  "return/a/",
  "if(a) /a/",
  "f(\n\t/[/]/)",
  "/* c *//a/",
  "/* c */ /a/",
  "x=a/ /b/",
  "new RegExp(a)",
])("a dependency's file that holds %j is parsed", (code) => expect(mayHaveRegex(code)).toBe(true));

test("a file that cannot be parsed is named, and the run goes on", () => {
  const { stdout, status } = projectOf({
    "bad.js": "let x = (;",
    "deep.js": "[".repeat(1e5),
    "good.js": QUADRATIC,
  }).audit();
  expect(stdout).toMatch(/good\.js:1:44.*Skipped bad\.js: it cannot be parsed: .*\(1:9\)\nSkipped deep\.js/s);
  expect(status).toBe(0);
});

test("no control character reaches the terminal, and colours follow NO_COLOR", () => {
  const { run } = projectOf({ "a\x1b[2J.js": "/[\x1b\x07\x9b\u202e]+$/.test(x); new RegExp(y['\x1b'])" });
  for (const format of ["text", "json", "sarif"]) {
    const { stdout } = run(["audit", "--format", format], { FORCE_COLOR: "1", NO_COLOR: "1" });
    expect(stdout).toContain("u009b");
    expect(stdout).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}]/u);
  }
  expect(run(["audit"], { FORCE_COLOR: "1" }).stdout).toContain("\x1b[33m");
});

test("progress shows only on a terminal, and only once a run is long", async () => {
  const written = [];
  const [terminal, pipe] = [true, false].map(
    (isTTY) => new Progress({ isTTY, write: (text) => written.push(text) }),
  );
  await new Promise((resolve) => setTimeout(resolve, 600));
  for (const progress of [terminal, pipe]) {
    progress.show("a.js", 1, 9);
    progress.clear();
  }
  expect(written).toEqual(["\r\x1b[KReading 2 of 9 files: a.js", "\r\x1b[K"]);
});

describe("as a gate", () => {
  test("--fail-on sets the status", () => {
    const { audit } = projectOf({ "a.js": QUADRATIC, "b.js": EXPONENTIAL });
    const calls = [
      ["a.js"],
      ["a.js", "--fail-on=polynomial"],
      ["b.js", "--fail-on=polynomial"],
      ["--fail-on=never"],
    ];
    expect(calls.map((args) => audit(...args).status)).toEqual([0, 1, 1, 0]);
  });

  test.each([
    [["audit", "nowhere"], "nowhere cannot be read: there is no such file"],
    [["audit", "--format", "xml"], '--format must be text, json or sarif, not "xml"'],
    [["audit", "--frmat"], "Unknown option '--frmat'"],
    [["audit", "--update-baseline"], "A baseline needs a file"],
    [["audit", "--baseline", "none.json"], "Add --update-baseline"],
    [["audit", "--baseline", "package.json", "--update-baseline"], "package.json is not a baseline"],
    [[], "No command was given"],
  ])("%j is a wrong call", (args, message) => {
    expect(projectOf({}).run(args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("--help and --version", () => {
    const { run } = projectOf({});
    expect(run(["audit", "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--fail-on"),
    });
    expect(run(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("a known finding may move, but a second copy is new", () => {
    const { audit, json, write, folder } = projectOf({ "a.js": EXPONENTIAL, "b.js": EXPONENTIAL });
    const known = ["--baseline", "ci/known.json"];
    expect(audit(...known, "--update-baseline").status).toBe(0);
    const written = readFileSync(join(folder, known[1]), "utf8");
    write({ "a.js": `\n\n  ${EXPONENTIAL}` });
    expect(audit(...known)).toMatchObject({ status: 0, stdout: expect.stringContaining("2 known findings") });
    // An update from one file keeps what is known of the others.
    audit("a.js", ...known, "--update-baseline");
    expect(readFileSync(join(folder, known[1]), "utf8")).toBe(written);
    write({ "a.js": EXPONENTIAL + EXPONENTIAL.replace("isName", "again") });
    expect(audit(...known).status).toBe(1);
    expect(json(...known).findings.map((finding) => finding.known)).toEqual([true, false, true]);
  });

  test("SARIF has a result for each finding, with its rule and its place", () => {
    const { stdout, status } = projectOf({ "my src/a.js": QUADRATIC + EXPONENTIAL }).audit("--format=sarif");
    const { version, runs } = JSON.parse(stdout);
    const [{ results, tool }] = runs;
    expect([version, status]).toEqual(["2.1.0", 1]);
    expect(results.map(({ level, ruleIndex }) => [level, tool.driver.rules[ruleIndex].id])).toEqual([
      ["error", "exponential-regex"],
      ["warning", "polynomial-regex"],
    ]);
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "my%20src/a.js" },
      region: { startLine: 2, startColumn: 33 },
    });
  });
});
