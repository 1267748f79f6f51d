import { describe, expect, test } from "vitest";
import { compile } from "../../../test/support/compile.js";
import { BuildError, createFilter, formatReport } from "../src/index.ts";

const IMPORT = `import { regex, replace, search, tokenize, tokenizer } from "regex-aot";\n`;

/** Compiles a module in which `‸` marks a place, and returns the error, which has to be at that place. */
function failure(marked, options) {
  const lines = (IMPORT + marked).split("‸")[0].split(/\r?\n/);
  try {
    compile(IMPORT + marked.replace("‸", ""), options);
  } catch (error) {
    expect(error).toBeInstanceOf(BuildError);
    expect(error).toMatchObject({ line: lines.length, column: lines.at(-1).length + 1 });
    return error;
  }
  throw new Error("The build passed");
}

test("an error has the file, the line, the column and a frame", () => {
  expect(failure("const a = 1;\nconst re = regex`a‸(b`;").message).toBe(
    [
      "module.js:3:19: RegexError [paren]: Unterminated group at offset 1 of /a(b/",
      "",
      `  1 | ${IMPORT.trim()}`,
      "  2 | const a = 1;",
      "> 3 | const re = regex`a(b`;",
      "    |                   ^",
    ].join("\n"),
  );
});

test.each([
  ['regex`${"long piece"}é‸(`', "[paren]"],
  ["regex({ verbose: true })`\r\n  a\r\n  b‸)`", "[paren]"],
  ['regex("\\\\d\\u{1F600}\\x41‸(")', "[paren]"],
  ['const end = "b‸(";\nregex("a" + end)', "[paren]"],
  ["const parts = { end: `b‸(` };\nregex(`a${parts.end}`)", "[paren]"],
  ["regex(String.raw`\\d‸(`)", "[paren]"],
  ['regex("a", ‸"q")', "[flags]"],
  ['regex(‸{ flag: "i" })`a`', 'Unknown option "flag"'],
  ["‸regex`(?:a{1000}){1000}`", "RegexLimitError [space]"],
  ['regex(‸"i")`a`', 'regex({ flags: "i" })`…`'],
  ['tokenize({ a: "a" }, "a\\x61‸?a")', "TokenizeError"],
  ["const lexer = tokenizer({ a: /a\\s/ });\nlexer.tokenize(`a\n‸b`)", "TokenizeError"],
  ['‸tokenizer({ a: "a" }, { skipp: " " })', "skipp"],
  ["export const f = (text) => ‸regex(text)", '"strict" forbids: `text` is a parameter'],
])("%s fails at the fault", (marked, cause) => {
  expect(failure(marked, { strict: true }).message).toContain(cause);
});

describe("groups that the pattern lacks", () => {
  const RE = "const re = regex`(?<year>\\d+)-(\\d+)`, text = String(input);\n";

  test.each([
    "const [, a, b, ‸c] = re.exec(text) ?? [];",
    "re.exec(text)?.[‸3];",
    "re.exec(text)![‸3];",
    "const match = text.match(re); if (match) use(match.groups.‸yaer);",
    "const { groups: { ‸month } } = re.exec(text);",
    "const { ‸month } = re.exec(text)?.groups ?? {};",
    "let match; while ((match = re.exec(text))) use(match[‸3]);",
    "for (const [, , , ‸c] of text.matchAll(re));",
    "[...text.matchAll(re)].map((match) => match[‸3]);",
    'search(re, text).span(‸"month");',
    "replace(re, text, (match) => match[‸3]);",
    "re.exec(text).indices[‸3];",
    "(line: string) => line.trim().match(re)[‸3];",
  ])("%s fails", (marked) => {
    expect(failure(RE + marked, { file: "module.ts" }).message).toContain(
      "It has 2 groups, with the names year.",
    );
  });

  test.each([
    "const [, a, b, ...rest] = re.exec(text);",
    "re.exec(text).groups.year.length;",
    "re.exec(text)[2][5];",
    "const [, a, b, c] = re.exec(text) ?? other;",
    "const [, a, b, c] = re.exec(text) || [0, 1, 2, 3];",
    "let match = re.exec(text); match = other.exec(text); match[3];",
    "const match = re.exec(text); match.push(1); match[3];",
    "const { groups } = re.exec(text); groups.month = 1; groups.month;",
    "const match = re.exec(text); match.groups.month = 1; match.groups.month;",
    "function f(match) { match ??= re.exec(text); return match[3]; }",
    "function f(match) { if (!match) match = re.exec(text); return match[3]; }",
    'text.match(regex("a", "g"))[3];',
    "text.split(re)[7];",
    "const db = { match: () => rows }; db.match(re)[3];",
    "new Database().matchAll(re).map((row) => row[3]);",
    "let match = re.exec(text); [match] = re.exec(text); match[3];",
    "const match = re.exec(text), { groups } = match; groups.month = 1; match.groups.month;",
    "Object.assign(re, { exec }); re.exec(text)[3];",
  ])("%s passes", (body) => {
    expect(compile(IMPORT + RE + body).warnings).toEqual([]);
  });

  test.each([
    "(db) => db.match(re)[3];",
    "const match = re.exec(text); extend(match); match[3];",
    "const match = re.exec(text); Object.assign(match.groups, defaults); match.groups.month;",
  ])("%s only warns", (body) => {
    expect(compile(IMPORT + RE + body).warnings).toMatchObject([
      { line: 3, message: expect.stringContaining("the pattern has no group") },
    ]);
  });
});

test("a POSIX class in JavaScript syntax gets one warning, which names perl", () => {
  const { warnings } = compile(`${IMPORT}const a = regex\`[[:alpha:]]\`; export default regex\`\${a}+\`;`);
  expect(warnings).toMatchObject([{ line: 2, column: 18, message: expect.stringContaining('"perl"') }]);
  expect(compile(`${IMPORT}export default regex("[[:alpha:]]", { syntax: "perl" });`).warnings).toEqual([]);
});

test("a file that cannot be parsed is left alone with a warning, or fails under strict", () => {
  const source = `${IMPORT}const a = ‸|> b;`;
  expect(compile(source.replace("‸", "")).warnings).toMatchObject([{ line: 2, column: 11 }]);
  expect(failure("const a = ‸|> b;", { strict: true }).message).toContain("cannot parse");
});

test("the report has a line for each site", () => {
  const body = 'export const a = regex`\\d+`;\nexport const b = (s) => regex(s);\nregex`c`.test("c");';
  expect(formatReport(compile(IMPORT + body).sites).split("\n")).toEqual([
    expect.stringMatching(/^module\.js:2:18 {2}regex`\\d\+` {2}[\w-]+, \d+ states?, \d+ bytes: \w/),
    "module.js:3:25  regex(s)  runtime engine: `s` is a parameter",
    'module.js:4:1  regex`c`.test("c")  folded: its result is known',
    "module.js:4:1  regex`c`  folded: nothing uses it at run time",
  ]);
});

describe("options", () => {
  test.each([
    [{ literal: true }, 'unknown option "literal"'],
    [{ literals: "all" }, 'must be true, false or "risky", not "all"'],
    [{ budget: -1 }, "0 or more"],
    [{ include: 3 }, "a glob"],
  ])("%j is refused", (options, message) => {
    expect(() => createFilter(options)).toThrow(message);
  });

  test.each([
    [{}, "/app/a.tsx", true],
    [{}, "/app/a.d.ts", false],
    [{}, "/app/index.html?html-proxy&index=0.js", true],
    [{}, "/app/index.html?html-proxy&inline-css&index=0.css", false],
    [{}, "/app/a.ts?raw", false],
    [{}, "/app/A.vue?vue&type=style&lang.css", false],
    [{ include: "src" }, `${process.cwd()}/src/deep/a.js`, true],
    [{ include: "src" }, `${process.cwd()}/lib/a.js`, false],
    [{ include: "C:\\app\\src" }, "C:\\app\\src\\a.js", true],
    [{ include: "node_modules/x" }, "/app/node_modules/.pnpm/x@1.0.0/node_modules/x/a.js", true],
    [{ exclude: [/\.test\./g] }, "/app/a.test.js", false],
  ])("%j takes %s: %s", (options, id, taken) => {
    expect(createFilter(options)(id)).toBe(taken);
  });
});
