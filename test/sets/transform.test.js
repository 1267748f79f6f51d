import { describe, expect, test } from "vitest";
import { transform } from "../../packages/transform/src/index.ts";
import { compile } from "../support/compile.js";

const IMPORT = 'import { check, escape, regex, regexSet } from "regex-aot";';
const RULES = [
  { pattern: "a\\d", tags: ["x"] },
  { pattern: "b", flags: "i" },
];

/** What becomes of the set of a module that imports RULES. */
function outcomeOf(code, options = {}, json = JSON.stringify(RULES)) {
  const readImport = (specifier) => ({ file: `/app/${specifier.slice(2)}`, code: json });
  const source = `${IMPORT} import rules from "./rules.json" with { type: "json" };\n${code}`;
  const { sites, code: output } = transform(source, "/app/main.js", options, { readImport });
  return { ...sites.find(({ excerpt }) => excerpt.startsWith("regexSet")), sites, output };
}

const SET = "export const set = regexSet(rules.map((rule) => rule.pattern));";

describe("a list in a JSON file", () => {
  test.each([
    SET,
    "export const set = regexSet(rules.map(({ pattern, flags }) => new RegExp(pattern, flags)));",
    'export const set = regexSet(rules.map((rule) => regex(rule.pattern, rule.flags ?? "")));',
    'export const set = regexSet(rules.map((rule) => rule.flags ? escape(rule.pattern) : "c"), "i");',
    "const list = rules.map((rule) => rule.pattern); export const make = () => regexSet(list);",
    `${SET} export const find = (text) => rules[set.first(text).key];`,
    `for (const { tags } of rules) console.log(tags?.join(), rules.length); ${SET}`,
    `console.log(rules.filter((rule) => rule.flags).map((rule) => rule.pattern)); ${SET}`,
  ])("is compiled in %s", (code) => {
    for (const options of [{ strict: true }, { literals: true, dynamic: true }]) {
      const { outcome, output } = outcomeOf(code, options);
      expect(outcome).toBe("compiled");
      expect(output).not.toMatch(/regexSet\(|regex-aot\/dynamic/);
    }
  });

  test.each([
    'rules.push({ pattern: "c" });',
    'rules[0].pattern = "c";',
    "rules.reverse();",
    'for (const rule of rules) rule.pattern += "c";',
    "rules.forEach((rule) => { delete rule.flags; });",
    "rules.forEach((rule, index, all) => all.pop());",
    'const [first] = rules; first.pattern = "c";',
    'rules.find((rule) => rule.flags).pattern = "c";',
    '[...rules][0].pattern = "c";',
    'rules.map((rule) => rule)[0].pattern = "c";',
    "normalise(rules[0]);",
    "prepare(); function prepare() { rules.pop(); }",
    'import same from "./rules.json" with { type: "json" }; same.pop();',
  ])("is left to run time after %s", (change) => {
    expect(outcomeOf(`${change} ${SET}`)).toMatchObject({
      outcome: "runtime",
      reason: expect.stringContaining("can change"),
    });
  });

  test("a set that is made later sees later changes", () => {
    expect(
      outcomeOf("export const make = () => regexSet(rules.map((rule) => rule.pattern)); rules.pop();")
        .outcome,
    ).toBe("runtime");
  });

  test("a file that is not JSON is named, and a mark of byte order is no fault", () => {
    expect(outcomeOf(SET, {}, "[{").reason).toContain("rules.json cannot be parsed");
    expect(outcomeOf(SET, {}, `\ufeff${JSON.stringify(RULES)}`).outcome).toBe("compiled");
  });

  test("a bad entry fails the build with its key", () => {
    expect(() => outcomeOf(SET, {}, '[{ "pattern": "a" }, { "pattern": "(" }]')).toThrow(
      /RegexError \[paren\]: Entry 1 of the set/,
    );
    expect(() => outcomeOf(SET, {}, '[{ "regex": "a" }]')).toThrow(/Entry 0 of the set: Expected a string/);
  });

  test("only a set takes the file on trust", () => {
    expect(outcomeOf("export default regex(rules[0].pattern);").sites[0].outcome).toBe("runtime");
  });
});

test("a bad entry is shown where it is written, unless the program catches it", () => {
  expect(() => compile(`${IMPORT}\nexport default regexSet({\n  good: "a",\n  bad: "(",\n});`)).toThrow(
    /module\.js:4:8.*Entry "bad"/s,
  );
  const { exports } = compile(
    `${IMPORT} export let key; try { regexSet(["("]); } catch (error) { key = error.key; }`,
  );
  expect(exports.key).toBe(0);
});

test("literal input is folded, and leaves no code", () => {
  const { code, exports } = compile(`${IMPORT} const set = regexSet({ a: /a(b)/, c: "c" });
    export default [set.test("x"), set.which("cab"), set.first("cab").match[1]];`);
  expect(exports.default).toEqual([false, ["a", "c"], "b"]);
  expect(code).not.toContain("regex-aot");
});

test("a call is not folded where its method may have been replaced", () => {
  const { exports } = compile(
    `${IMPORT} const set = regexSet(["a"]); set.test = () => 7; export default set.test("a");`,
  );
  expect(exports.default).toBe(7);
});

test("a list with a check runs on the runtime engine", () => {
  const { sites, exports } = compile(
    `${IMPORT} export default regexSet([check(/\\d+/, (text) => text > 5)]);`,
  );
  expect(sites[0]).toMatchObject({ outcome: "runtime", reason: expect.stringContaining("check") });
  expect(["3", "7"].map(exports.default.test)).toEqual([false, true]);
});

test("names and patterns stay text in the output", () => {
  const hostile = ["</script>", "*/", "\u2028`${", "__proto__", "~^"];
  const entries = hostile.flatMap((text) =>
    [0, 1, 2].map(
      (n) =>
        `[${JSON.stringify(n ? text + n : text)}]: escape(${JSON.stringify(text)}) + "${"\\\\d".repeat(n)}"`,
    ),
  );
  const { code, exports } = compile(`${IMPORT} export default regexSet({ ${entries} });`, {
    native: "never",
  });
  expect(code).not.toMatch(/<\/script|\u2028/);
  for (const text of hostile) expect(exports.default.which(`${text}5`)).toEqual([text, `${text}1`]);
});
