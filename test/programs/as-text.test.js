// A function that needs nothing from its file still works when it is sent elsewhere as text.

import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { minify } from "terser";
import { minifySync } from "vite";
import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";

const OPTIONS = { literals: "risky", dynamic: true };
const FUNCTIONS = String.raw`
  (t) => t.replace(/\s+$/, "!").replace(/\s+(b)/g, (_, b) => b).split(/\s*,/, 2)
  (t) => [/\s+$/.test(t), /(\s+)$/.exec(t), String([/\s+$/g, new RegExp("\\s+é")])]
  (t) => { const re = /\s*a/g; return [re.test(t), re.lastIndex, re.exec(t)]; }
  (t, p) => [new RegExp(p).test(t), t.match(p), t.search(p + "")]
  (t) => /(\s+)$/.test(t) && RegExp.$1
  (t) => [t.search(/(?<=a\s*)b/), /^(?:a |b)*/.exec(t)]
  (t, p) => new (class extends RegExp { exec(s) { return RegExp.prototype.exec.call(this, s); } })(p).test(t)
  (t, p) => Object.setPrototypeOf(new RegExp(p), /x/).test(t)
  function (t) { return ((RegExp) => [RegExp, /\s+é|b/.test(t)])(1); }`
  .trim()
  .split("\n");
const ARGUMENTS = ["a  b , a  ", "\\s+$"];

/** Short names that a page may well have. */
const GLOBALS = Object.fromEntries([..."$_abcdefghijklmnopqrstuvwxyz"].map((name) => [name, () => "wrong"]));

const AFTERWARDS = {
  "as it is": (code) => code,
  "after esbuild": (code) => transformSync(code, { minify: true, format: "esm" }).code,
  "after Terser": async (code) => (await minify(code, { module: true, compress: { passes: 3 } })).code,
  "after Oxc": (code) => minifySync("module.js", code, { module: true }).code,
};

describe.each(Object.entries(AFTERWARDS))("%s", (_, finish) => {
  test.each(FUNCTIONS)("%s", async (text) => {
    const source = `export default [${text}];`;
    const { code, sites } = compile(source, OPTIONS);
    expect(sites.map(({ safety }) => safety)).toContain("protected");
    const [built] = run(await finish(code)).default;
    const expected = JSON.stringify(run(source).default[0](...ARGUMENTS));
    expect(JSON.stringify(built(...ARGUMENTS))).toBe(expected);
    expect(JSON.stringify(runInNewContext(`(${built})`, { ...GLOBALS })(...ARGUMENTS))).toBe(expected);
  });

  test("in its own file, a function stays protected", async () => {
    const source =
      "export default (t, p) => [/^(a+)+$/.test(t), new RegExp(p).test(t), t.search(/^(a+)+$/)];";
    const built = run(await finish(compile(source, OPTIONS).code)).default;
    expect(built(`${"a".repeat(99)}!`, "^(a+)+$")).toEqual([false, false, -1]);
  });
});

test("a class works as text", () => {
  const { Rule } = compile("export class Rule extends RegExp { static end = /\\s+$/; }", OPTIONS).exports;
  expect(runInNewContext(`new (${Rule})((${Rule}).end).test("a ")`)).toBe(true);
});

test("a chain of calls holds its receiver once, and no literal that an old host refuses", () => {
  const { code } = compile(
    `export default (t) => t.trim()${'.replace(/(?<=a)\\s+$/, "")'.repeat(9)};`,
    OPTIONS,
  );
  expect(code.split("t.trim()")).toHaveLength(2);
  expect(transformSync(code, { minify: true }).code).not.toContain("/(?<=");
});

test("a bundler can drop all that belongs to an unused function", () => {
  const { code } = compile("const unused = (t) => /\\s+$/.test(t); export default 1;", OPTIONS);
  expect(transformSync(code, { treeShaking: true, format: "esm" }).code).not.toMatch(/_rx0|inFile/);
});
