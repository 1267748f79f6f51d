import { types } from "node:util";
import { describe, expect, test } from "vitest";
import { compile, run } from "../../../test/support/compile.js";

const outcomes = (source, options) =>
  compile(source, { literals: true, ...options }).sites.map(({ outcome }) => outcome);

describe("behaviour does not change", () => {
  test.each([
    "[re.source, re.flags, re.global, String(re), `${re}`, re.lastIndex]",
    '[new RegExp(re), new RegExp(re, "y"), RegExp(re) === re].map(String)',
    '((re.lastIndex = 2), [re.exec("a/b a/c"), re.lastIndex])',
    '((re.note = "x"), [re.note, Object.keys(re), JSON.stringify(re), { ...re }])',
    "[Object.prototype.toString.call(re), re instanceof RegExp, re.constructor === RegExp]",
    'structuredClone({ re }).re.exec("a/b")',
    'new re.constructor(re.source, re.flags).test("a/b")',
    '[RegExp.prototype.exec.call(re, "a/b"), RegExp.prototype.test.call(re, "a/b a/b")]',
    '["a/b a/c".replace(re, "$<x>$1"), "a/b".split(re), [..."a/b".matchAll(re)], "a/b".match(re)]',
    "[re.test(), re.test(null), re.exec({ toString: () => 'a/b' })]",
  ])("%s", (expression) => {
    const source = `export const re = /a\\/(?<x>\\w)/gi; export default ${expression};`;
    const { exports, sites } = compile(source, { literals: true });
    expect(sites[0].outcome).toBe("compiled");
    expect(types.isRegExp(exports.re)).toBe(true);
    expect(exports.default).toEqual(run(source).default);
  });

  test.each([
    'new RegExp("a/b\\n", "m")',
    'RegExp("a" + /[/]/.source)',
    'new globalThis.RegExp(`a${"+"}`)',
    'new RegExp(/a/i, "g")',
    'new RegExp("")',
  ])("%s counts too", (expression) => {
    const { exports, sites } = compile(`export default ${expression};`, { literals: true });
    expect(sites[0].outcome).toBe("compiled");
    expect(String(exports.default)).toBe(String(run(`export default ${expression};`).default));
  });

  test("what the host refuses still throws", () => {
    const { exports } = compile('export default () => new RegExp("a++");', { literals: true });
    expect(exports.default).toThrow(SyntaxError);
  });

  test("a CommonJS file gets a require", () => {
    const { code, exports } = compile('"use strict";module.exports=function(s){return/a+/g.exec(s)}', {
      literals: true,
    });
    expect(code).toMatch(/^"use strict";var \{.*\} = require\("regex-aot\/runtime"\)/);
    expect(exports("baa").index).toBe(1);
  });
});

test.each([true, "risky"])("a catastrophic pattern answers under %s", (literals) => {
  const source =
    "const re = /^(a+)+$/; export const f = (s) => [re.test(s), s.replace(/(?:a|a)*b/g, ''), re.source];";
  const text = `${"a".repeat(50_000)}!`;
  expect(compile(source, { literals }).exports.f(text)).toEqual([false, text, "^(a+)+$"]);
});

test("risky leaves linear patterns to the host, and says why it compiles the others", () => {
  expect(compile("export default [/^\\s+/, /\\s+$/];", { literals: "risky" }).sites).toMatchObject([
    { outcome: "native", excerpt: "/^\\s+/" },
    { outcome: "compiled", column: 25, reason: expect.stringContaining("the same text in many ways") },
  ]);
});

describe.each(["auto", "never"])("legacy statics, with native: %s", (native) => {
  const options = { literals: "risky", native };
  const LONG = `x${"a".repeat(5000)}by`;

  test.each([
    "RegExp.$1",
    'RegExp["$&"]',
    "globalThis.RegExp.lastMatch",
    "[R.$2, R.lastParen, R.leftContext, R.rightContext, R.input]",
    'RegExp["$" + s.length % 2]',
    "(() => { const { $1 } = RegExp; return $1; })()",
    "(/(x)/.test(s), RegExp.$1)",
    "(/(a+)+z/.test(s.slice(-4)), RegExp.$2)",
  ])("a file that reads %s is protected, and reads the same", (read) => {
    const source = `const R = RegExp; export default (s) => /(a+)+(b)(c)?/.test(s) && ${read};`;
    const { exports, sites } = compile(source, options);
    expect(sites[0].outcome).toBe("compiled");
    for (const text of ["xaby", LONG]) expect(exports.default(text)).toEqual(run(source).default(text));
    expect(exports.default("a".repeat(5000))).toBe(false);
  });

  test.each([
    "/(a+)+b/.test(s)",
    "s.replace(/(a+)+b/g, '')",
    "s.match(/(?<=(xa))(a+)+(?=(b)y)/)",
    "/(x)()()()()()()()(a)(a+)+(b)/.exec(s)",
  ])("another file sees the match of %s", (match) => {
    const read =
      "export default () => [RegExp.$1, RegExp.$3, RegExp.$9, RegExp.lastParen, RegExp.leftContext];";
    const source = `export default (s) => ${match};`;
    const observe = (reader, matcher) => [matcher.default(LONG), reader.default()];
    const seen = observe(compile(read, options).exports, compile(source, options).exports);
    expect(seen).toEqual(observe(run(read), run(source)));
  });
});

test.each([
  "const re = /(?<=a)b+$/; export default (s) => re.test(s);",
  "const re = /(?<=a)b+$/; export default (s) => re.test(s) && re.source.length > 0;",
  'const re = new RegExp("(?<=a+)b+$"); export default (s) => !!re.exec(s);',
])("a host that lacks lookbehind is not given it to parse: %s", (source) => {
  const { code, exports } = compile(source, { literals: "risky" });
  expect(code.replace(/^\/\/.*/gm, "")).not.toMatch(/(?:\/|\bRegExp\(")\(\?<=/);
  expect(["abb", "bb"].map(exports.default)).toEqual([true, false]);
});

describe("what stays native", () => {
  test.each([
    ["export default [/a/, /* regex-aot-ignore */ /b/, /c/];"],
    ["export default [/a/,\n// regex-aot-ignore: it is sent to a worker\n/b/, /c/];"],
    ["export default [/a/,\n/b/, // regex-aot-ignore\n/c/];"],
  ])("one site of %j", (source) => {
    expect(outcomes(source)).toEqual(["compiled", "native", "compiled"]);
  });

  test.each([
    "export default /a/.source;",
    'const re = /a/; re.compile("b"); export default re;',
    "export default (text) => new RegExp(text);",
  ])("%s", (source) => {
    expect(outcomes(source, { strict: true })).toEqual(["native"]);
  });

  test("a pattern past a limit, with a warning, unless strict", () => {
    const source = "export default /(?:a{1000}){1000}/;";
    expect(compile(source, { literals: true })).toMatchObject({
      code: source,
      warnings: [{ column: 16, message: expect.stringContaining("stays a native RegExp") }],
    });
    expect(() => compile(source, { literals: true, strict: true })).toThrow("RegexLimitError");
  });

  test("a dependency, unless include names node_modules", () => {
    const file = "/app/node_modules/.pnpm/x@1.0.0/node_modules/x/index.js";
    expect(outcomes("module.exports = /a/;", { file, include: "**/*.js" })).toEqual([]);
    expect(outcomes("module.exports = /a/;", { file, include: "node_modules/x" })).toEqual(["compiled"]);
  });
});

test("objects that share their parts are followed once, and not along every way", () => {
  const lines = Array.from(
    { length: 60 },
    (_, index) => `const a${index + 1} = { l: a${index}, r: a${index} };`,
  );
  const source = `const a0 = { re: /\\s+$/ }; ${lines.join("\n")} export default (text) => a60${".l.r".repeat(30)}.re.test(text);`;
  const { exports, sites } = compile(source, { literals: "risky" });
  expect([sites[0].safety, exports.default("a "), exports.default("a")]).toEqual(["protected", true, false]);
});
