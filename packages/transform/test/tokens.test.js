import { describe, expect, test } from "vitest";
import { compile, run } from "../../../test/support/compile.js";

const IMPORT = `import { check, regex, tokenize, tokenizer } from "regex-aot";\n`;
const RULES = `const rules = { name: /[a-z]+/, keyword: ["if"], number: regex\`\\d+\`, open: "(" };\n`;

describe("prebuilt tokens", () => {
  test.each([
    'tokenize(regex`(\\w+)|(\\d+)`, "a abc 123", { separator: regex`\\s`, types: ["WORD", "NUMBER"] })',
    'tokenize(regex`[a-z]|\\d`, "a1", { types: [Kind.Letter, Kind.Digit] })',
    'tokenize(rules, "if (x\\r\\n1", { skip: /\\s+/, positions: true })',
    'tokenize(rules, "\\ufeffa?</script>\\u2028", { onError: "token" })',
    'tokenize({ open: { match: "<", push: "tag" } }, "<a>", { modes: { tag: { ...rules, close: { match: ">", pop: true } } } })',
    'tokenizer(rules).tokenize("if1")',
    'tokenize(rules, "")',
    'tokenize({ key: { match: "if", ignoreCase: true }, ...rules, rest: { fallback: true } }, "IFfy ?", { order: "first", native: "prefer" })',
  ])("%s", (expression) => {
    const source = `${IMPORT}enum Kind { Letter = 3, Digit }\n${RULES}export default ${expression};`;
    const { code, exports } = compile(source, { file: "module.ts", strict: true });
    expect(code).not.toMatch(/import|function|tokenize/);
    expect(exports.default).toStrictEqual(run(source, "module.ts").default);
  });

  test("a long text", () => {
    const source = `${IMPORT}${RULES}export default tokenize(rules, "${"if (x 12 ".repeat(20_000)}", { skip: " " });`;
    expect(compile(source).sites.find(({ tokens }) => tokens).tokens).toHaveLength(80_000);
  });
});

describe("compiled rules", () => {
  test.each([
    "export const f = (text) => tokenize(rules, text, { skip: / / });",
    "const lexer = tokenizer(rules, { skip: / / }); export const f = (text) => lexer.tokenize(text);",
    "const lexer = tokenizer(rules, { skip: / / }); export const f = (text) => [...lexer.iterate(text)];",
    "export const frozen = Object.freeze({ any: /[^]/ }); export const f = (text) => tokenize(frozen, text);",
    "export const f = (text) => tokenize({ small: check(/\\d+/, (n) => n < text.length), any: /[^]/ }, text);",
    `const small = check(/\\d+/, (n) => n < 5);
     const lexer = tokenizer({ open: { match: /[^(]*\\(/, next: "rest" } }, { modes: { rest: { small, any: /[^]/ } } });
     export const f = (text) => lexer.tokenize(text);`,
  ])("%s", (body) => {
    const { code, exports } = compile(IMPORT + RULES + body, { strict: true });
    expect(code).not.toContain('from "regex-aot"');
    expect(exports.f("if (x 12")).toStrictEqual(run(IMPORT + RULES + body).f("if (x 12"));
  });

  test("a pattern that is only a rule has no code of its own", () => {
    const { sites } = compile(`${IMPORT}${RULES}export const lexer = tokenizer(rules);`);
    expect(sites.map(({ outcome }) => outcome)).toEqual(["folded", "compiled"]);
  });

  test("identical rules share their code, and an unused tokenizer has none", () => {
    const sizeWith = (body) => compile(IMPORT + RULES + body).code.length;
    const one = "export const f = (text) => tokenize(rules, text);";
    const more =
      "export const g = (text) => tokenize({ ...rules }, text); const unused = tokenizer({ a: /a/ });";
    expect(sizeWith(one + more) - sizeWith(one)).toBeLessThan(100);
  });
});

describe("a rule's value", () => {
  const NUMBER =
    "{ ...rules, number: { match: regex`\\d+`, value: (text) => seen.push(text) && text * scale } }";
  const STATE = "export const seen = []; let scale = 2; scale++;\n";
  const outcome = ({ f, seen }) => [f("if (x 12"), f("3"), seen];

  test.each([
    `export const f = (text) => tokenize(${NUMBER}, text, { skip: " " });`,
    `const all = ${NUMBER}; const lexer = tokenizer(all, { skip: " " }); export const f = (text) => lexer.cursor(text).next();`,
    "export const f = (text) => tokenize({ any: { fallback: true, value(found) { return found + text; } } }, text);",
    "export const f = (text) => tokenize({ any: { match: /./, value: (seen.push(1), parseInt) } }, text);",
    "const lex = (value, text) => tokenize({ any: { match: /./, value } }, text); export const f = (text) => [lex(Number, text), lex(undefined, text)];",
    `const inner = { any: { match: check(/./, (text) => text < scale), value: Number }, rest: { fallback: true } };
     export const f = (text) => tokenizer({ first: { match: /./, next: "inner" } }, { modes: { inner } }).tokenize(text);`,
  ])("stays a closure in compiled rules: %s", (body) => {
    const source = IMPORT + RULES + STATE + body;
    const { code, exports, sites } = compile(source, { strict: true });
    expect(code).not.toContain('from "regex-aot"');
    expect(outcome(exports)).toStrictEqual(outcome(run(source)));
    if (!body.includes("check"))
      expect(sites.filter(({ outcome }) => outcome === "compiled")).toHaveLength(1);
  });

  test.each([
    `export const f = () => tokenize(${NUMBER}, "1 if 22", { skip: " ", positions: true });`,
    `const lexer = tokenizer(${NUMBER}); export const f = () => [lexer.tokenize("1"), lexer.tokenize("a2")];`,
    "tokenizer({ a: { match: 'a', value: (seen.push(1), String) } }); export const f = () => 1;",
  ])("is all that runs for literal text: %s", (body) => {
    const source = IMPORT + RULES + STATE + body;
    const { code, exports } = compile(source, { strict: true });
    expect(code).not.toContain("regex-aot");
    expect(outcome(exports)).toStrictEqual(outcome(run(source)));
  });

  test("is refused at run time if it turns out to be no function", () => {
    const { exports } = compile(
      `${IMPORT}export const f = (value) => tokenize({ a: { match: "a", value } }, "a");`,
    );
    expect(() => exports.f(1)).toThrow('"value" of the rule "a" must be a function');
  });

  test("is not dropped with the object around it", () => {
    const source = `${IMPORT}${STATE}export default regex({ match: "a", value: seen.push(1) }.match).test("a");`;
    expect(compile(source).exports.seen).toEqual([1]);
  });
});

test("a tokenizer whose uses are all in sight has only the methods that they need", () => {
  const helpersOf = (body) =>
    compile(IMPORT + RULES + body).code.match(/\b(?:\w+With|createTokenizer)(?= as)/g);
  const lexer = "const lexer = tokenizer(rules);";
  expect(helpersOf(`${lexer} export const f = (text) => lexer.names[lexer.scan(text).types[0]];`)).toEqual([
    "scanWith",
  ]);
  expect(helpersOf(`${lexer} export const f = (text) => [lexer.scan(text), lexer];`)).toEqual([
    "createTokenizer",
  ]);
});

test.each([
  'rules.name = "x";',
  'rules.keyword.push("x");',
  'const { keyword } = rules; keyword[0] = "x";',
  'const alias = { rules }; Object.assign(alias.rules, { open: "x" });',
  'Object.values(rules)[1].push("x");',
  'for (const rule of Object.values(rules)) rule.push?.("x");',
  'const copy = { ...rules }; copy.keyword.push("x");',
  'const heir = { __proto__: rules }; heir.keyword.push("x");',
  'const holder = { rules, get words() { return this.rules.keyword; } }; holder.words.push("x");',
  'const [list] = [rules.keyword]; list.push("x");',
  'rules.keyword.forEach((_, index, list) => { list[index] = "x"; });',
])("rules are not static after %s", (change) => {
  const source = `${IMPORT}${RULES}${change} export default tokenize(rules, "x");`;
  const { sites, exports } = compile(source);
  expect(sites.at(-1)).toMatchObject({ outcome: "runtime", reason: expect.stringContaining("can change") });
  expect(exports.default).toStrictEqual(run(source).default);
});

test("the build warns of a rule that can never win, at that rule", () => {
  const { warnings } = compile(
    `${IMPORT}export default tokenizer({\n  word: /\\w+/,\n  same: /\\w\\w*/,\n});`,
  );
  expect(warnings).toMatchObject([{ line: 4, column: 9, message: expect.stringMatching(/"same".*"word"/) }]);
});
