import { describe, expect, test } from "vitest";
import { compile, run } from "../../../test/support/compile.js";
import { formatSummary, transform } from "../src/index.ts";

const OPTIONS = { literals: "risky", dynamic: true };
const SLOW = `${"a".repeat(5000)}!`;

describe.each(["auto", "never"])("with native: %s", (native) => {
  test.each([
    "new RegExp(p).test(s)",
    'RegExp(p, "g").test(s)',
    "new RegExp(...[p]).test(s)",
    "new globalThis.RegExp(p).test(s)",
    "new alias(p).test(s)",
    "new later(p).test(s)",
    "new picked(p).test(s)",
    "new held.make(p).test(s)",
    "Reflect.construct(RegExp, [p]).test(s)",
    "RegExp.call(null, p).test(s)",
    "new RegExp(pass(literal)).test(s)",
    'new RegExp(pass(literal).source, "i").test(s)',
    "new literal.constructor(literal.source, literal.flags).test(s)",
    "!!s.match(p)",
    "!!s.trim().match(new RegExp(p).source)",
    "`${s}`.search(p) >= 0",
    "[...String(s).matchAll(p + '')].length > 0",
  ])("%s is protected", (expression) => {
    const source = `const alias = RegExp, { RegExp: picked } = globalThis, held = { make: RegExp };
      let later; later = RegExp;
      export const literal = /^(a+)+$/, pass = (value) => value;
      export default (p, s) => ${expression};`;
    const { exports, sites } = compile(source, { ...OPTIONS, native });
    expect(sites.filter(({ safety }) => safety === "exposed")).toEqual([]);
    expect([SLOW, "aa"].map((text) => exports.default("^(a+)+$", text))).toEqual([false, true]);
  });
});

test.each([
  'new RegExp(pass("a++"))',
  'new RegExp(pass("(?i)a"))',
  'new RegExp(pass("a"), "gg")',
  "new RegExp(pass(undefined))",
  "((re) => RegExp(re) === re)(pass(/a+/))",
  'new RegExp({ [Symbol.match]: true, source: "a+/", flags: "g" })',
  '[new RegExp({ toString: () => (log.push(1), "a+") }, { toString: () => (log.push(2), "i") }), log]',
  '((RegExp) => new RegExp(pass("a+")).length)(Array)',
  '((text) => text.match(pass("a+")))({ match: (value) => typeof value })',
  '((text) => [text.match(pass(null)), text.search(pass(/l+/)), text.match(pass("("))])("null")',
])("%s does what it did", (expression) => {
  const source = `const log = []; export const pass = (value) => value; export let result;
    try { result = String(${expression}); } catch (error) { result = [error.constructor, error.message]; }`;
  expect(compile(source, OPTIONS).exports.result).toEqual(run(source).result);
});

describe.each(["auto", "never"])("with native: %s, an object with another prototype", (native) => {
  const OTHER = "const other = Object.assign(new RegExp(), { mark: 1 })";
  test.each([
    `${OTHER}, re = new RegExp(p); re.__proto__ = other; return re;`,
    `${OTHER}; return Object.setPrototypeOf(/^(a+)+$/, other);`,
    `${OTHER}; let re; re = RegExp(p); Reflect.setPrototypeOf(re, other); return re;`,
    `${OTHER}, re = new RegExp(p); re[["__pro", "to__"].join(p.slice(99))] = other; return re;`,
    `${OTHER}, re = new RegExp(p); re.__proto__ = other;
      other.exec = function () { return RegExp.prototype.exec.apply(this, arguments); }; return re;`,
    "return new (class extends RegExp { mark = 1; })(p);",
    `const Base = RegExp; class Lazy extends Base { mark = 1; exec(text) { return super.exec.call(this, text); } }
      return new (class extends Lazy {})(p);`,
  ])("stays protected: %s", (body) => {
    const source = `export default (p) => { ${body} };`;
    const { exports, sites } = compile(source, { ...OPTIONS, native });
    expect(sites.filter(({ safety }) => safety === "exposed")).toEqual([]);
    const observe = (re, text) => [
      re.mark,
      `${re}`,
      re.test(text),
      re.exec(text),
      text.split(re),
      text.replace(re, "<$1>"),
      text.search(re),
    ];
    const re = exports.default("^(a+)+$");
    expect(observe(re, "aa")).toEqual(observe(run(source).default("^(a+)+$"), "aa"));
    expect(observe(re, SLOW)).toEqual([1, "/^(a+)+$/", false, null, [SLOW], SLOW, -1]);
  });
});

test("a linear pattern answers on a text that would overflow the host's stack", () => {
  const base64 = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";
  const text = "QUJD".repeat(2 ** 21);
  const { written, made } = compile(
    `export const written = /${base64}/, made = (p) => new RegExp(p);`,
    OPTIONS,
  ).exports;
  expect([written, made(base64), made(base64)].map((re) => re.test(text))).toEqual([true, true, true]);
});

test("the option needs `literals`", () => {
  expect(() => compile("", { dynamic: true })).toThrow('"dynamic" needs the option "literals"');
});

describe("the account", () => {
  const safeties = (source, options) =>
    compile(source, { ...OPTIONS, ...options }).sites.map(({ safety }) => safety);

  test.each([
    ["export class Mine extends RegExp { static [Symbol.species] = Array; }", "species"],
    ["export default (uncurry) => uncurry(RegExp.prototype.exec);", "handed on"],
    ["export const { exec } = RegExp.prototype;", "handed on"],
    ["export default vi.hoisted(() => /\\s+$/);", "vi.hoisted"],
    ["export default (all) => all.map(RegExp);", "handed on"],
    ["export default (p) => /* regex-aot-ignore */ new RegExp(p);", "opts it out"],
    ["export default (s) => eval(s) && /\\s+$/.test(s);", "eval"],
    ["export default (get, p) => get().match(`^${p}`);", "receiver"],
  ])("%s is exposed", (source, reason) => {
    expect(compile(source, OPTIONS).sites).toMatchObject([
      { safety: "exposed", reason: expect.stringContaining(reason) },
    ]);
  });

  test.each([
    ["export class Mine extends RegExp {}", "subclass"],
    ["export default (re, text) => RegExp.prototype.exec.call(re, text);", "`exec`"],
    [
      "const set = (re, to) => { re.__proto__ = to; }; export default (to) => set(/\\s+$/, to);",
      "can change",
    ],
    ["export default /^(?:\\w{4})*$/;", "run out of stack"],
    ["export default /^\\d{8,}$/;", "run out of stack"],
    ["export default /^.*$/u;", "run out of stack"],
  ])("%s is protected only by `dynamic`", (source, reason) => {
    expect(safeties(source)).toEqual(["protected"]);
    expect(compile(source, { literals: "risky" }).sites).toMatchObject([
      { safety: "exposed", reason: expect.stringMatching(`${reason}.*"dynamic" would protect it`) },
    ]);
  });

  test("a plain run takes no stack, so it is safe", () => {
    expect(safeties("export default [/^\\w+$/, /^\\s{2,}/, /^[a-z]*$/u, /^(?:ab){1,9}$/];")).toEqual(
      Array(4).fill("safe"),
    );
  });

  test("a literal that is linear, and slow to compile, is compiled by us", () => {
    const { sites } = compile(`export default /^${"a?".repeat(40)}${"b".repeat(8)}/;`, OPTIONS);
    expect(sites).toMatchObject([
      { safety: "protected", reason: expect.stringContaining("long to compile") },
    ]);
  });

  test("it says which patterns can throw", () => {
    const { sites } = compile("export default [/\\s+$/, /^(a+)+\\1$/];", OPTIONS);
    expect(formatSummary(sites)).toContain(
      "1 pattern can throw at the step limit:\n  module.js:1:25  /^(a+)+\\1$/\n",
    );
  });

  test("looking at `RegExp` exposes nothing", () => {
    expect(
      safeties("export default (x) => [x instanceof RegExp, typeof RegExp, RegExp.prototype.exec];"),
    ).toEqual([]);
  });

  test.each([
    "export default (p) => new RegExp(/a+$/.source + p);",
    "export default (flags) => new RegExp(/a+$/, flags);",
    "const edit = (re, p) => { re = re.source || re; return new RegExp(re + p); }; export default (p) => edit(/a+$/, p);",
    'const edit = (re) => new RegExp(typeof re === "string" ? re : re.source); export const rules = { a: /a+$/ }; rules.a = edit(rules.a);',
  ])("a literal that lends its source is not counted as protected: %s", (source) => {
    expect(safeties(source, { dynamic: false }).sort()).toEqual(["exposed", "unused"]);
    expect(safeties(source).sort()).toEqual(["protected", "unused"]);
  });

  test("it ends the report, with the places of what is exposed", () => {
    const { sites } = compile("export default (p) => [/a/, /\\s+$/, /b+$/.source,\nnew RegExp(p)];", {
      literals: "risky",
    });
    expect(formatSummary(sites).split("\n").slice(1)).toEqual([
      "regex-aot: of the RegExps in the included files: 1 protected, 1 safe as they are, 1 not matched with, 1 still exposed:",
      expect.stringMatching(/^ {2}module\.js:2:1 {2}new RegExp\(p\) .*"dynamic" would protect it$/),
    ]);
  });
});

test("a file that cannot see the package reaches each module by its path", () => {
  const context = { runtime: () => "../runtime/dist/runtime.js" };
  const { code } = transform("exports.f = (p) => [RegExp(p), /a+$/];", "/a.cjs", OPTIONS, context);
  expect(code).toContain('require("../runtime/dist/dynamic.js")');
  expect(code).toContain('require("../runtime/dist/runtime/literalMaker.js")');
});
