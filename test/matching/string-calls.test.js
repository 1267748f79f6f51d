// What a method of a string is given in the place of a pattern: a plain RegExp, a shared object, or the pattern itself.
import { describe, expect, test, vi } from "vitest";
import { compile, run } from "../support/compile.js";

const withImport = (code) => `import { regex } from "regex-aot";\n${code}`;

/** The patterns that `String.prototype[method]` is given during `use`. */
function givenTo(method, use) {
  const spy = vi.spyOn(String.prototype, method);
  use();
  const given = spy.mock.calls.map(([pattern]) => pattern);
  spy.mockRestore();
  return given.filter((pattern) => pattern.source === "^(a+)+$");
}

const isPlain = (pattern) => Object.getPrototypeOf(pattern) === RegExp.prototype;
const EXPLOSIVE = 'regex("^(a+)+$", "g")';

describe("a pattern that is written in the call", () => {
  const build = (call, options) =>
    compile(withImport(`export default (text) => ${call(EXPLOSIVE)};`), options).exports.default;

  test.each(["match", "replace", "replaceAll", "search", "split"])(
    "%s gets a plain RegExp within the safe length, and only there",
    (method) => {
      const call = build((re) => `text.${method}(${re})`);
      const firstGiven = (text) => givenTo(method, () => call(text))[0];
      expect(["aaa", `${"a".repeat(40)}!`].map(firstGiven).map(isPlain)).toEqual([true, false]);
      expect(call("aaa")).toEqual("aaa"[method](/^(a+)+$/g));
    },
  );

  test("the length that counts is the receiver's own", () => {
    const call = build((re) => `text.padEnd(40, "a").concat("!").replace(${re}, "")`);
    expect(givenTo("replace", () => call("a")).map(isPlain)).toEqual([false]);
  });

  test('native: "never" gives no plain RegExp, and one object', () => {
    const call = build((re) => `text.search(${re})`, { native: "never" });
    const given = givenTo("search", () => [call("a"), call("aa")]);
    expect([given.map(isPlain), new Set(given).size]).toEqual([[false, false], 1]);
  });

  test("another kind of receiver gets a protected pattern, even if its getter calls a method of a string", () => {
    const call = build((re) => `text.search(${re})`);
    const receiver = {
      get search() {
        call("a");
        return (pattern) => pattern;
      },
    };
    expect(isPlain(call(receiver))).toBe(false);
  });
});

test.each([
  [
    "a receiver that changes the pattern",
    `const re = regex("a", "g"), all = (s) => s.matchAll(re), swap = (s) => s.replace(re, "-");
     all({ matchAll(p) { p.exec = () => null; } }); export default swap(id("aa"));`,
    "aa",
  ],
  [
    "a receiver that changes a pattern of its own",
    `const swap = (s) => s.replace(regex("a", "g"), "-");
     swap({ replace(p) { p.exec = () => null; } }); export default swap(id("aa"));`,
    "--",
  ],
  [
    "lastIndex, which replace resets",
    'const re = regex("a", "g"); re.exec(id("aa")); id("aa").replace(re, ""); export default re.lastIndex;',
    0,
  ],
  [
    "a receiver that keeps the pattern",
    `const kept = [], keeper = { split: (p) => kept.push(p), search: (p) => kept.push(p) };
     const use = (s) => { const re = regex\`a\`; s.split(re); s.search(re); return re.test(id("a")) && re.source; };
     export default [use(keeper), use(keeper), new Set(kept).size, kept[0] === kept[1], kept[0] instanceof RegExp];`,
    ["a", "a", 2, true, true],
  ],
  [
    "a receiver that replaces test",
    `const re = regex\`a\`, before = re.test(id("a"));
     id({ search(p) { p.test = () => 7; } }).search(re); export default [before, re.test(id("a"))];`,
    [true, 7],
  ],
  [
    "a pattern in an object, and under another name",
    `const rules = { a: regex("a", "g") }, { a } = rules, same = a;
     export default id("ab").replace(rules.a, "c") + id("ba").split(same)[0];`,
    "cbb",
  ],
  [
    "a frozen pattern",
    `const re = regex("a", "g"), frozen = Object.freeze(re); let result;
     try { result = id("a").replace(re, ""); } catch (error) { result = error.name; } export default result;`,
    "TypeError",
  ],
  [
    "a sticky pattern",
    'const re = regex("a", "y"); export default id("aab").replace(re, "-") + id("aab").replace(re, "-");',
    "-aba-b",
  ],
  [
    "a replacer that uses the same pattern",
    'const re = regex("a+", "g"); export default id("aa a").replace(re, (found) => found.replace(re, "<$&>"));',
    "<aa> <a>",
  ],
  [
    "a chain, and a call inside an argument",
    'export default id("ab").replace(regex`a`, id("cd").replace(regex`c`, "")).split(regex`b`)[0];',
    "d",
  ],
  [
    "optional chains",
    `const swap = (o) => [o?.text.replace(regex\`a\`, "b"), o?.text?.trim().search(regex\`a\`), (o ?? {}).text?.search(regex\`a\`)];
     export default [swap(), swap({ text: " a" })];`,
    [
      [undefined, undefined, undefined],
      [" b", 0, 1],
    ],
  ],
  [
    "super, and a sequence",
    `class Text extends String { at() { return super.search(regex\`b\`); } }
     export default [new Text("ab").at(), (id(0), id("aab")).search(regex\`b\`)];`,
    [1, 2],
  ],
  [
    "a receiver that is itself rewritten, at the start of a line",
    'let got = 0\nregex`a+`.exec("baa")[0].replace(regex`a`, () => got++)\nexport default got',
    1,
  ],
  [
    "an argument that is evaluated after the method is looked up",
    `const order = [], receiver = { get replace() { order.push("method"); return () => order; } };
     export default receiver.replace(regex\`a\`, order.push("argument"));`,
    ["method", "argument"],
  ],
  [
    "a receiver that counts its arguments",
    "const receiver = { split: (...given) => given.length }; export default [receiver.split(regex`a`), receiver.split(regex`a`, 1)];",
    [1, 2],
  ],
  [
    "a receiver that waits",
    `function* swap() { return (yield).replace(regex\`a\`, "b"); }
     const steps = swap(); steps.next(); id("x").search(regex\`x\`); export default steps.next("a").value;`,
    "b",
  ],
])("%s", (_, body, expected) => {
  const source = withImport(`const id = (value) => [value].pop();\n${body}`);
  const results = [run(source), compile(source).exports, compile(source, { native: "never" }).exports];
  expect(results.map((exports) => exports.default)).toEqual([expected, expected, expected]);
});
