import { describe, expect, test } from "vitest";
import { compile, run } from "../../../test/support/compile.js";

const IMPORT = `import { check, count, escape, grep, regex, replace, search, split, validate } from "regex-aot";\n`;

/** Compiles under `strict`, and checks that `result` is what it is without the plugin. */
function same(body, options) {
  const output = compile(IMPORT + body, { strict: true, ...options });
  expect(output.exports.result).toEqual(run(IMPORT + body, options?.file).result);
  return output;
}

const outcomes = ({ sites }) => sites.map(({ outcome }) => outcome);

describe("static patterns", () => {
  test.each([
    ["regex`(\\d+)-(\\d+)`", /(\d+)-(\d+)/],
    ['regex({ flags: "gi" })`a+`', /a+/gi],
    ['regex("(?<n>\\\\d)", "y")', /(?<n>\d)/y],
    ["regex(/\\d+/g)", /\d+/g],
    ['regex(new RegExp("a" + /b+/.source, "i"))', /ab+/i],
    ["regex(`a{${1 + 1}}`)", /a{2}/],
    ["regex(String.raw`\\d${'-'}`)", /\d-/],
  ])("%s is compiled", (expression, host) => {
    const { exports, code } = compile(`${IMPORT}export const re = ${expression};`, { strict: true });
    expect(code).not.toContain('"regex-aot"');
    expect(String(exports.re)).toBe(String(host));
    expect(exports.re.exec("1-2 aaB")).toEqual(host.exec("1-2 aaB"));
  });

  test("pieces, enums and objects of the same file are static", () => {
    const body = `
      enum Sign { Plus = "+", Minus = "-" }
      const parts = { digits: regex\`\\d+\`, flags: "i" } as const;
      const { digits } = parts;
      const ignoreCase = regex({ flags: parts.flags });
      const re = ignoreCase\`(\${Sign.Plus}|\${Sign.Minus})\${digits}e\`;
      export const result = ["+1E", "1e"].map((text) => re.exec(text));`;
    const output = same(body, { file: "module.ts" });
    expect(outcomes(output)).toEqual(["folded", "compiled"]);
  });

  test("each evaluation has its own lastIndex", () => {
    const { exports } = same(`
      const make = () => regex("a", "g");
      const first = make();
      first.test("a");
      export const result = [first.lastIndex, make().lastIndex];`);
    expect(exports.result).toEqual([1, 0]);
  });

  test("a pattern for a string's method is new whenever the receiver could keep it", () => {
    const { exports } = same(`
      const f = (text) => text.replace(regex("a", "g"), (a) => a + f(text.slice(1)));
      const keeper = { replace: (re) => re };
      const g = (text) => text.replace(regex("a", "y"), "b");
      export const result = [f("aa"), f(keeper) === f(keeper), g("aa"), g("aa")];`);
    expect(exports.result).toEqual(["aaaa", false, "ba", "ba"]);
  });

  test("checks stay the user's closures", () => {
    const { exports } = same(`
      const below = (limit) => {
        const number = check(/\\d+/, (text) => +text < limit);
        const even = check(number, (text) => text % 2 === 0);
        return regex\`^\${number},\${even}$\`;
      };
      export const result = [10, 100].flatMap((limit) => ["5,4", "50,4", "5,5"].map((text) => below(limit).test(text)));`);
    expect(exports.result).toEqual([true, false, false, true, true, false]);
  });

  test("a plain RegExp that is given to an operation is compiled", () => {
    const body =
      "const word = /\\w+/g; export const f = (text) => [count(word, text), split(/,/, text), word];";
    expect(compile(IMPORT + body, { strict: true }).exports.f("a,b")).toEqual([2, ["a", "b"], /\w+/g]);
  });
});

describe("only what is used", () => {
  test("a pattern that is only tested needs no object and no import", () => {
    const { code, exports } = compile(
      `${IMPORT}const re = regex\`^\\d{4}-\\d\\d$\`; export const f = (s) => re.test(s);`,
    );
    expect(code).not.toMatch(/import|re\.test|exec/);
    expect(["1970-01", "1970"].map(exports.f)).toEqual([true, false]);
  });

  test("an unused pattern leaves nothing", () => {
    expect(compile(`${IMPORT}const unused = regex\`(a|b)+\`;`).code.trim()).toBe("const unused = void 0;");
  });

  test("identical patterns share their code", () => {
    const sizeWith = (body) => compile(IMPORT + body).code.length;
    const one = "export const a = regex`(\\w+)@(\\w+)`;";
    expect(sizeWith(`${one} export const b = regex(/(\\w+)@(\\w+)/);`) - sizeWith(one)).toBeLessThan(60);
  });

  test("a smaller budget changes the strategy, and not the results", () => {
    const body =
      'const re = regex`(?:a|ab|b)+(?:b|bc|c)+d`; export const result = ["abbcd", "cd"].map((s) => re.exec(s));';
    expect(same(body, { budget: 0 }).sites[0].strategy).not.toBe(same(body).sites[0].strategy);
  });
});

describe("folding", () => {
  test.each([
    'regex`a`.test("a")',
    'regex`a`.exec("b")',
    'regex("(?<x>a)(b)?", "d").exec("ca")',
    'regex("a", "g").exec("ba")',
    'count(regex`a`, "a" + "a")',
    'replace(regex`(a)`, "banana", "[$1]", { max: 2 })',
    'split(regex`,`, "a,,b", { empty: false })',
    'grep(regex`a`, ["a", "b"])',
    'escape("1+1")',
    'validate("a")',
    'search(regex`b`, "a")',
    'search(regex`(b)`, "abc").prefix',
    'search(regex`(b)`, "abc").span(1)',
    'search(regex`(b)`, "abc").format("<$1>")',
    'count(regex`a`, "aa").toFixed(1)',
    'regex`(?<__proto__>a)`.exec("a").groups.__proto__',
  ])("%s becomes its result", (expression) => {
    expect(same(`export const result = ${expression};`).code).not.toMatch(/regex|function/);
  });

  test.each([
    ["a shared lastIndex", 'const re = regex("a", "g"); export const result = [re.test("a"), re.test("a")];'],
    ["a set lastIndex", 'const re = regex("a", "y"); re.lastIndex = 1; export const result = re.test("ba");'],
    ["a replaced method", 'const re = regex`a`; re.test = () => 7; export const result = re.test("a");'],
    [
      "a method that other code replaces",
      'const re = regex`a`; Object.assign(re, { test: () => 7 }); export const result = re.test("a");',
    ],
    ["a variable text", 'let text = "a"; text += "b"; export const result = regex`b`.test(text);'],
    ["changed lines", 'const lines = ["a"]; lines.push("aa"); export const result = grep(regex`a`, lines);'],
    ["changed options", 'const o = { max: 1 }; o.max++; export const result = split(regex`,`, "a,b,c", o);'],
    ["a callback", 'export const result = replace(regex`a`, "a", (match) => match.index);'],
    ["the next match", 'export const result = search(regex`.`, "ab").next()[0];'],
    [
      "a predicate",
      'let ok = false; const re = check(/a/, () => ok); ok = true; export const result = re.test("a");',
    ],
  ])("%s is not folded", (_, body) => {
    expect(outcomes(same(body))).toEqual(["compiled"]);
  });

  test("each evaluation of a folded match is a new array", () => {
    const body = 'const f = () => regex`a`.exec("a"); f().push(1); export const result = f();';
    expect(same(body).exports.result).toHaveLength(1);
  });

  test("a call that throws is left to throw", () => {
    const { exports } = compile(`${IMPORT}export const f = () => search(regex\`a\`, "a", { start: 5 });`);
    expect(exports.f).toThrow(RangeError);
  });
});

describe("fallbacks", () => {
  test.each([
    ["export const f = (text) => regex(text);", "`text` is a parameter"],
    ['let text = "a";\ntext = "b"; export const re = regex(text);', "`text` is assigned again (see line 3)"],
    ['import { text } from "./text.js"; export const re = regex`${text}`;', "`text` comes from another file"],
    ['const o = { flags: "i" }; use(o); export const re = regex("a", o);', "`o` can change"],
    ['export const o = { flags: "i" }; export const re = regex("a", o);', "without Object.freeze"],
    ["export const f = (text) => validate(text);", "`text` is a parameter"],
    ['export const all = ["a"].map(regex);', "`regex` is used as a value"],
    ['export const tag = regex({ flags: "i" });', "the tag is used as a value"],
    ['export { regex as re } from "regex-aot";', "other files"],
    ["export const re = regex;", "`regex` is used as a value"],
    ['import * as aot from "regex-aot"; use(aot);', "the package as a whole"],
    ['import("regex-aot").then(use);', "the package as a whole"],
  ])("%s", (body, reason) => {
    expect(compile(IMPORT + body).sites).toMatchObject([
      { outcome: "runtime", reason: expect.stringContaining(reason) },
    ]);
    expect(() => compile(IMPORT + body, { strict: true })).toThrow(reason);
  });

  test("a static piece of a dynamic pattern is still compiled", () => {
    const output = compile(`${IMPORT}const d = regex\`\\d\`; export const f = (s) => regex\`\${s}\${d}\`;`);
    expect(outcomes(output)).toEqual(["compiled", "runtime"]);
    expect(output.exports.f("+").test("+1")).toBe(true);
  });
});

describe("the engine without grammars", () => {
  const compiled = (call) =>
    compile(`import { regex } from "regex-aot"; export default (s, o) => ${call}.test("a.txt");`);

  test.each([
    "regex`${s}`",
    'regex(s, "i")',
    "regex(`${s}`)",
    'regex({ flags: "i" })`${s}`',
    "regex(s, { whole: false })",
  ])("serves %s", (call) => {
    const { code, exports } = compiled(call);
    expect([code.includes("jsRegex"), exports.default("a")]).toEqual([true, true]);
  });

  test.each([
    "regex(s, o)",
    "regex(o)`*.txt`",
    'regex(s, { syntax: "glob" })',
    "regex(...[s, o])",
    "regex(s, { ...o })",
  ])("does not serve %s", (call) =>
    expect(compiled(call).exports.default("*.txt", { syntax: "glob" })).toBe(true),
  );
});
