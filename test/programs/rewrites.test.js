// Each program is a case in which a rewrite would be wrong. It must log the same with the plugin as without.

import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { transform } from "../../packages/transform/src/index.ts";
import { buildProgram, runProgram } from "./run.js";

const NAMES = "check, count, escape, regex, replace, search, split, tokenize, tokenizer";
const NOTE = "function note(value: unknown) { log(value); return (..._: any[]) => {}; }";
const HEADS = {
  js: `import { ${NAMES} } from "regex-aot";`,
  ts: `import { ${NAMES} } from "regex-aot"; ${NOTE}`,
  cjs: `const { ${NAMES} } = require("regex-aot");`,
};

function same(language, body, logged, options) {
  const files = { [`/main.${language}`]: `${HEADS[language]}\n${body}` };
  const built = buildProgram(files, options);
  expect(runProgram(files).join(" ")).toBe(logged);
  expect(runProgram(built.files).join(" ")).toBe(logged);
  return { ...built, code: built.files[`/main.${language}`] };
}

describe("folding", () => {
  test.each([
    ['const ms = [search(regex`b`, "ab"), search(regex`b`, "aaab")]; log(ms[0].span());', "[0: 1, 1: 2]"],
    [
      'const o = { m: search(regex`b`, "ab"), ...{ m: search(regex`b`, "b") } }; log(o.m.format("$`"));',
      "''",
    ],
    ['log(search(regex`b`, "ab").reverse().span());', "[0: 1, 1: 2]"],
    ['search(regex`b`, "ab").forEach((_, __, m) => log(m.span()));', "[0: 1, 1: 2]"],
    ['const { indices } = regex("(?<x>a)", "d").exec("a"); log(indices.groups.x === indices[1]);', "true"],
    ['const re = regex`a`; re.valueOf().test = () => 7; log(re.test("a"));', "7"],
    ['const re = regex`a`; ((_, p) => { p.test = () => 7; })`${re}`; log(re.test("a"));', "7"],
    ['const re = regex`a`; re.__defineGetter__("test", () => () => 7); log(re.test("a"));', "7"],
    ['const t = tokenizer({ a: "a" }); t.valueOf().tokenize = () => 7; log(t.tokenize("a"));', "7"],
    ['const re = /a/; Object.defineProperty(re, "source", { value: "b" }); log(regex(re.source));', "/b/@0"],
    ['try { tokenize({ a: "a" }, "?"); } catch (error) { log(error); }', "TokenizeError"],
    ['try { regex("("); } catch (error) { log(error); }', "RegexError"],
    ["try { log(check(/a/, 7)); } catch (error) { log(error); }", "TypeError"],
  ])("%s", (body, logged) => {
    same("js", body, logged);
  });
});

describe("sharing", () => {
  test("rules that differ only in which predicates are the same", () => {
    const body = `
      const even = check(/\\d+/, (n) => n % 2 === 0), odd = check(/\\d+/, (n) => n % 2 === 1);
      log(tokenizer({ x: even, y: even }).tokenize("2")[0].type);
      log(tokenizer({ x: even, y: odd }).tokenize("3")[0].type);`;
    same("js", body, "'x' 'y'", { strict: true });
  });

  test.each([
    "const found = [re.exec(s)[0], re.lastIndex]; re.lastIndex += 2; return `${found},${re.test(s)}`;",
    "return s && `${re.exec(s)},${f(s.slice(3))},${re.lastIndex}`;",
    "return `${re.exec(s)},${re.source}`;",
    "return `${re.exec(s)},${delete re?.lastIndex}`;",
    "re.lastIndex = function () { return this.source; }; return re.lastIndex();",
  ])("a pattern that a function makes for `%s`", (statements) => {
    const files = {
      "/main.cjs": `${HEADS.cjs} function f(s) { const re = regex("a+", "g"); ${statements} } log(f("baa")); log(f("a a"));`,
    };
    const built = buildProgram(files).files;
    expect(runProgram(built)).toEqual(runProgram(files));
  });

  test("a pattern for a method of what was a string only later", () => {
    const body = `
      const f = (s) => s.trim((s = "")).replace(regex\`a\`);
      const keeper = { trim: () => ({ replace: (re) => re }) };
      log(f(keeper) === f(keeper));`;
    same("js", body, "false");
  });
});

describe("the dead zone", () => {
  test.each([
    'f(); const re = regex`a`; function f() { log(re.test("a")); }',
    'const f = () => log(regex(s)); f(); const s = "a";',
    'const o = { get x() { return re.test("a"); } }; log(o.x); const re = regex`a`;',
    'class A { static x = this.f(); static f() { log(re.test("a")); } } const re = regex`a`;',
    'class A { x = log(re.test("a")); } new A(); const re = regex`a`;',
    'switch (1) { case 0: const s = "a"; case 1: log(regex(s)); }',
    'f(); const m = search(regex`a`, "a"); function f() { log(m.span()); }',
    "f(); const alias = regex; function f() { log(alias`a`); }",
    'const f = () => g(); const g = () => log(regex(s)); [0].forEach(f); const s = "a";',
  ])("%s", (body) => {
    same("js", body, "uncaught ReferenceError");
  });

  test.each([
    'function f() { log(regex(s)); } const s = "a"; f();',
    'export function f() { log(regex(s)); } const s = "a"; f();',
    'const o = { f: () => log(regex(s)) }; const s = "a"; o.f();',
    'export class A { x = log(regex(s)); } const s = "a"; new A();',
    'var s = "a"; f(); function f() { log(regex(s)); }',
  ])("%s is compiled", (body) => {
    same("js", body, "/a/@0", { strict: true });
  });
});

describe("TypeScript", () => {
  test.each([
    "const SLUG = regex`a`; class P { @note(SLUG) declare slug: string }",
    "const slug = regex`a`; class P { find(@note(slug) slug: string) {} }",
    "const slug = regex`a`; class P { find(@note(slug) [slug]: string[]) { var other; } }",
    "const slug = regex`a`; class P { constructor(@note(slug) private slug = 1) {} }",
    'const s = "a"; class P { find(@note((() => regex(s))()) s: string) {} }',
    'const s = "a"; abstract class P { @note(regex(s)) abstract s: string }',
    'const s = "a"; namespace A { declare const s: string; log(regex(s)); }',
    'namespace A { export const s = "a"; log(regex(s)); }',
    "const re = regex`a`; namespace A { namespace re { export type T = 1; } log(re); }",
    "enum E { a = 1 } log(regex(E[1]));",
    'type s = 1; interface t {} const s = "a", t = ""; log(regex(s + t));',
    'function f(): void; function f() { log(regex(s)); } const s = "a"; f();',
    "{ function regex(s: string): RegExp; function regex() { return /a/; } log(regex(`(`)); }",
    'declare function g(): void; declare const RegExp: any; log(regex(new RegExp("a")));',
    'class A {} namespace A { export const s = "a"; log(regex(s)); } interface A {}',
    'const A = "b"; enum E { A = "a", B = A } log(regex(E.B));',
  ])("%s", (body) => {
    same("ts", body, "/a/@0", { strict: true });
  });

  test.each([
    'const s = "b"; namespace A { export const s = "a"; } namespace A { log(regex(s)); }',
    'const s = "b"; namespace A.B { export const s = "a"; } namespace A { export namespace B { log(regex(s)); } }',
    'const s = "b"; namespace A { export enum E { s = "a" } } namespace A { export enum E { t = s } } log(regex(A.E.t));',
    'namespace A { export const s = "b"; export const f = () => regex(s); } (A as any).s = "a"; log(A.f());',
    'const A = "b"; enum E { A = "a" } enum E { B = A } log(regex(E.B));',
    'enum E { A = "b" } function set(e: any) { e.A = "a"; } set(E); log(regex(E.A));',
    'const re = regex`b`, reuse = (old: RegExp) => old.compile("a"); reuse(re); log(regex(re));',
    'enum E { A = "b" } Object.assign(E, { A: "a" }); log(regex(E.A));',
    'enum E { A = "b" } namespace E { export const B = "a"; } log(regex(Object.values(E).slice(1).join("")));',
    'const s = "b"; class P { constructor(private s: string) { log(regex(s)); } } new P("a");',
    'var s = "b"; (s as any) = "a"; log(regex(s));',
    "const o = { re: regex`a` }; namespace o { export type T = 1; } namespace A { import p = o.re; export const q = p; } log(o.re);",
  ])("%s", (body) => {
    same("ts", body, "/a/@0");
  });
});

describe("sloppy mode and eval", () => {
  test("a frozen pattern goes on refusing a search once it has its generated methods", () => {
    const body = `const re = Object.freeze(regex("a", "g"));
      for (const text of ["a", "a"]) try { log(re.exec(text)); } catch (error) { log(error); }`;
    same("cjs", body, "TypeError TypeError", { native: "never" });
  });

  test.each([
    'const s = "b"; with ({ s: "a" }) log(regex(s));',
    "const re = regex`a`; with ({}) log(re);",
    'with ({ regex: () => /a/ }) log(regex("b"));',
    'const s = "b"; (function () { eval("var s = \'a\'"); log(regex(s)); })();',
    'var s = "b"; eval("s = \'a\'"); log(regex(s));',
    'const re = regex`a`; eval("log(re)");',
    'const o = { s: "b" }; eval("o.s = \'a\'"); log(regex(o.s));',
    'eval("log(regex`a`)");',
    'const s = "b"; (function () { { function s() {} } s.toString = () => "a"; log(regex(`${s}`)); })();',
    'const s = "a"; (function (re = regex(s)) { var s = "b"; log(re); })();',
    'const s = "a"; switch ((() => log(regex(s)))()) { default: const s = "b"; }',
    "const o = { re: regex`a` }; o.__proto__ = { get x() { return this.re; } }; log(o.x);",
  ])("%s", (body) => {
    same("cjs", body, "/a/@0");
  });

  test("the code after `await import()` still waits", () => {
    const source =
      'async function f() { const { regex } = await import("regex-aot"); log(regex`a`); } f(); log(1);';
    const { files } = buildProgram({ "/main.js": source }, { strict: true });
    expect(files["/main.js"]).not.toContain('"regex-aot"');
    expect(runProgram(files)).toEqual(["1"]);
  });

  test("a module that loses its last import stays a module", () => {
    const { files } = buildProgram({ "/main.js": `${HEADS.js} log(regex\`a\`.test("a")); // the end` });
    expect(files["/main.js"]).toMatch(/^export \{\};$/m);
  });

  test("esbuild's CommonJS output is compiled, though its exports come before its `require`", () => {
    const source = `${HEADS.js} export function f(s) { return regex\`a\`.test(s); }`;
    const files = { "/main.cjs": transformSync(source, { format: "cjs" }).code };
    expect(buildProgram(files, { strict: true }).sites).toMatchObject([{ outcome: "compiled" }]);
  });

  test("a template's strings may be passed on", () => {
    same("js", 'function isIn(strings) { return regex(strings).test("aa"); } log(isIn`a+`);', "true");
  });
});

describe("literals", () => {
  test.each([
    ['const exec = /./.exec; log(exec.call(new RegExp(log("bc")), "abc")[0]);', "'bc' 'bc'"],
    ['const { test } = /x/; log(test.call(new RegExp(log("b")), "abc"));', "'b' true"],
    ['log(/./[Symbol.replace].call(new RegExp(log("b")), "abc", ""));', "'b' 'ac'"],
    ["log(Object.getPrototypeOf(/./) === RegExp.prototype);", "true"],
    ['/(q)/.test(log("q")); log(eval("RegExp.$1"));', "'q' 'q'"],
    [
      'const all = RegExp.prototype, { test } = all; all.test = () => 7; const r = /a/.test("a".trim()); all.test = test; log(r);',
      "7",
    ],
  ])("%s", (body, logged) => {
    same("js", body, logged, { literals: true });
  });

  test("a method that is bound to its own pattern is still compiled", () => {
    const { sites } = same("js", 'const re = /a+/; log(["a"].some(re.test.bind(re)));', "true", {
      literals: true,
    });
    expect(sites).toMatchObject([{ outcome: "compiled" }]);
  });

  test("a script gets no `import`", () => {
    const build = (source, context) => transform(source, "/nowhere/a.js", { literals: true }, context);
    expect(build("exports.re = /a+/g;", { sourceType: "script" }).code).toMatch(/^var \{.*\} = require\(/);
    for (const [source, context] of [
      ["var re = /a+/g;", { sourceType: "script" }],
      ["re = /a+/g;"],
      ["this.re = /a+/g;"],
    ]) {
      expect(build(source, context)).toMatchObject({
        code: source,
        warnings: [{ message: expect.stringContaining("classic script") }],
      });
    }
  });
});

describe("operations", () => {
  const DECLARATIONS = 'const A = regex`a`, B = regex`b`, text = log("abb");';

  test.each([
    "log(count(text ? B : A, text));",
    "let re = A; re = B; log(count(re, text));",
    "for (const re of [B]) log(count(re, text));",
    "[B].forEach((re) => log(count(re, text)));",
    'log(count({ A, B }[text ? "B" : "A"], text));',
    "function f(re) { return count(re, text); } f(A); log(f(B));",
    "log(count(/b/, text));",
  ])("%s needs no engine", (body) => {
    const { code, warnings } = same("js", DECLARATIONS + body, "'abb' 2", { strict: true });
    expect(code).toContain("countCompiled");
    expect(warnings).toEqual([]);
  });

  test("TypeScript's `this` parameter takes no argument", () => {
    const body =
      "function f(this: void, re: RegExp, _: RegExp) { return count(re, text); } log(f(new RegExp(text[1]), A));";
    same("ts", DECLARATIONS + body, "'abb' 2");
  });

  test.each([
    "const f = (re) => count(re, text); f(A); log(f(new RegExp(text[1])));",
    "const f = (re) => count(re, text); f(A); log([new RegExp(text[1])].map(f)[0]);",
    "let re = A; [re] = [new RegExp(text[1])]; log(count(re, text));",
    "const all = [A]; all[0] = new RegExp(text[1]); for (const re of all) log(count(re, text));",
    "log(count.call(null, /b/, text));",
  ])("%s keeps it, and `strict` warns", (body) => {
    const { code, warnings } = same("js", DECLARATIONS + body, "'abb' 2", { strict: true });
    expect(code).not.toContain("countCompiled");
    expect(warnings).toMatchObject([{ message: expect.stringContaining("brings the runtime engine") }]);
  });
});

describe("pure calls", () => {
  const WORDS = 'const WORDS = ["a+", "b"], PARTS = { x: regex`c`, y: regex`d+` };';

  test.each([
    ['regex(WORDS.join("|"))', "a+|b"],
    ['regex(WORDS.map(escape).join("|"))', "\\x61\\+|\\x62"],
    ["regex(WORDS.map((word, index) => `(${escape(word)}${index})`).join(``))", "(\\x61\\+0)(\\x621)"],
    ['regex(WORDS.concat("c", ["d"]).slice(1).join())', "b,c,d"],
    ['regex("a".concat("b".repeat(2)).toUpperCase())', "ABB"],
    ['regex(Object.keys(PARTS).join("|"))', "x|y"],
    ['regex(Object.values(PARTS).map((part) => { return part.source; }).join("|"))', "c|d+"],
    ['regex(" a b ".trim().split(" ").join("|"))', "a|b"],
  ])("%s is compiled", (expression, source) => {
    const { code } = same("js", `${WORDS} log(${expression});`, `/${source}/@0`, { strict: true });
    expect(code).not.toContain('"regex-aot"');
  });

  test.each([
    'const all = ["b"].concat(); all[0] = "a"; log(regex(all.join()));',
    'const all = Object.keys({ b: 1 }); all.fill("a"); log(regex(all.join()));',
    'const o = { s: "b" }; [].concat(o)[0].s = "a"; log(regex(o.s));',
    'const all = ["b"]; all.join = () => "a"; log(regex(all.join()));',
    'const o = { k: ["b"] }; Object.values(o)[0][0] = "a"; log(regex(o.k.join()));',
    'let s = "b"; const f = () => regex([0].map(() => s).join()); s = "a"; log(f());',
    'const { repeat } = String.prototype; String.prototype.repeat = () => "a"; const re = regex("b".repeat(1)); String.prototype.repeat = repeat; log(re);',
    'const Object = { keys: () => ["a"] }; log(regex(Object.keys({ b: 1 }).join()));',
  ])("%s is not", (body) => {
    expect(same("cjs", body, "/a/@0").sites).toMatchObject([{ outcome: "runtime" }]);
  });
});
