import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { compile } from "../../../test/support/compile.js";
import { transform } from "../src/index.ts";

const IMPORT = `import { regex } from "regex-aot";`;

describe("calls are found by binding", () => {
  test.each([
    ["a.js", 'import { regex as re } from "regex-aot"; export const a = re`a+`;'],
    ["a.js", 'import * as aot from "regex-aot"; export const a = aot.regex`a+`;'],
    ["a.js", 'import * as aot from "regex-aot"; const { regex } = aot, re = regex; export const a = re`a+`;'],
    ["a.cjs", 'const { regex } = require("regex-aot"); exports.a = regex`a+`;'],
    ["a.cjs", 'const aot_1 = require("regex-aot"); exports.a = (0, aot_1.regex) `a+`;'],
    ["a.cjs", 'exports.a = require("regex-aot").regex("a+");'],
    ["a.cts", 'import aot = require("regex-aot"); export const a = aot.regex`a+`;'],
    ["a.ts", `${IMPORT} export const a = <RegExp>(regex\`a+\` satisfies RegExp)!;`],
    ["a.tsx", `${IMPORT} export const a = regex\`a+\`; export const B = <T,>() => <b c={a} />;`],
    ["a.ts", `${IMPORT} const d = () => {}; @d export class A { @d b = 1; } export const a = regex\`a+\`;`],
  ])("%s: %s", (file, source) => {
    const { code, exports } = compile(source, { file, strict: true });
    expect(code).not.toContain('"regex-aot"');
    expect(exports.a.exec("baa").index).toBe(1);
  });

  test.each([
    'import { regex } from "other"; regex`(`; "regex-aot";',
    `${IMPORT} export { regex }; function f(regex) { return regex\`(\`; }`,
    'function f(require) { return require("regex-aot").regex`(`; }',
  ])("%s is left alone", (source) => {
    expect(compile(source).code).toBe(source);
  });

  test("a file that never names the package is not parsed", () => {
    expect(transform("not even JavaScript (", "a.js", { strict: true })).toBeUndefined();
  });

  test("an import that is left with types alone no longer loads the package", () => {
    const source = 'import { type Regex as R, regex } from "regex-aot"; export const a: R = regex`a`;';
    expect(compile(source, { file: "a.ts" }).code).toContain('import type { Regex as R } from "regex-aot";');
  });

  test("an import stays for the calls that need it", () => {
    const source = 'import { regex, count, split } from "regex-aot"; export default (re) => count(re, "a");';
    expect(compile(source).code).toContain('import { count } from "regex-aot";');
  });
});

describe("the rest of the file keeps its meaning", () => {
  test.each([
    [
      "names like ours",
      "const _rx0 = 1, _rx_definePattern = 2; export default regex`a`.source + _rx0;",
      "a1",
    ],
    [
      "shadowed built-ins",
      'const Object = 0, Symbol = 0, Int32Array = 0; export default [..."ab".match(regex`(a)b+`), ...regex`b`.exec("b")];',
      ["ab", "a", "b"],
    ],
    [
      "no semicolons",
      'const list = [1]\nregex`a`.exec("a").forEach((x) => list.push(x))\nexport default list',
      [1, "a"],
    ],
    ["minified code", 'export default(()=>{return regex`a`.test("a")?4/regex`b`.exec("ab").index:0})()', 4],
    [
      "a call before the declaration",
      'export default f("a"); function f(s) { return regex`(a)`.exec(s)[1]; }',
      "a",
    ],
    ["a comment at the end", 'export default "a".search(regex`a`) // no line end', 0],
    [
      "text that could end a comment or a script",
      "export default \"*/</script>'\\\"\\u2028\".replace(regex`\\*/</script>'\"\u2028`, 'ok');",
      "ok",
    ],
  ])("%s", (_, body, result) => {
    const { code, exports } = compile(`${IMPORT}\n${body}`, { strict: true });
    expect(exports.default).toEqual(result);
    expect(code.slice(code.indexOf("\n\n"))).not.toContain("</script>");
  });

  test("a byte-order mark, a shebang and directives stay first", () => {
    const head = '\ufeff#!/usr/bin/env node\r\n"use client";\r\n';
    expect(compile(`${head}${IMPORT}\r\nexport default regex\`é+\`;`).code).toMatch(`${head}import {`);
  });

  test("the map leads back to each line", () => {
    const source = `${IMPORT}\nconst re = regex({ verbose: true })\`\n a\n\`;\nexport const marker = re;`;
    const { code, map } = transform(source, "C:\\app\\a.js");
    const before = code.slice(0, code.indexOf("marker")).split("\n");
    const place = originalPositionFor(new TraceMap(map), {
      line: before.length,
      column: before.at(-1).length,
    });
    expect(place).toMatchObject({ source: "C:/app/a.js", line: 5, column: 13 });
  });

  test("the edits make the same code, and a second run makes the same edits", () => {
    const source = `${IMPORT} export const a = regex\`a\`, f = (s) => regex\`b+\`.test(s)`;
    const { code, edits } = transform(source, "a.js");
    expect(
      edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source),
    ).toBe(code);
    expect(transform(source, "b/other.js").edits).toEqual(edits);
  });
});
