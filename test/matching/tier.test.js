// Which calls reach the host's RegExp. Only a match on the host sets `RegExp.lastMatch`.
import { count, grep, regex, replace, search, split } from "@regex-aot/engine";
import { DEFINITION, SHORT_TEXT, WARM_UP } from "@regex-aot/runtime";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { protect } from "../../packages/engine/src/dynamic/public.ts";
import * as runtime from "../../packages/runtime/src/public.ts";
import { formatReport, transform } from "../../packages/transform/src/index.ts";
import { compile } from "../support/compile.js";
import { countReads } from "../support/count-reads.js";

function isOnHost(use) {
  /#/.test("#");
  use();
  return RegExp.lastMatch !== "#";
}

const build = (code, options) => compile(`import { regex, count } from "regex-aot";\n${code}`, options);

const compiled = (source, options) =>
  build(`export default regex(${JSON.stringify(source)}, ${JSON.stringify(options)});`, { strict: true })
    .exports.default;

const USES = {
  test: (re, text) => re.test(text),
  exec: (re, text) => re.exec(text),
  match: (re, text) => text.match(re),
  matchAll: (re, text) => [...text.matchAll(re)],
  replace: (re, text) => text.replace(re, "$1"),
  search: (re, text) => text.search(re),
  split: (re, text) => text.split(re),
  "the operation count": count,
  "the operation grep": (re, text) => grep(re, [text]),
  "the operation replace": (re, text) => replace(re, text, "$1"),
  "the operation search": (re, text) => search(re, text).span(1),
  "the operation split": (re, text) => split(re, text),
};

describe.each([
  ["on the runtime engine", regex],
  ["compiled", compiled],
])("%s", (_, make) => {
  test.each(Object.entries(USES))("%s is on the host within the safe length, and only there", (_, use) => {
    const [tiered, own] = ["auto", "never"].map((native) => make("^(a+)+$", { flags: "g", native }));
    const places = ["aaa", "a".repeat(40)].flatMap((text) =>
      [tiered, own].map((re) => isOnHost(() => use(Object.assign(re, { lastIndex: 0 }), text))),
    );
    expect(places).toEqual([true, false, false, false]);
    expect(use(Object.assign(tiered, { lastIndex: 0 }), "aaa")).toEqual(
      use(Object.assign(own, { lastIndex: 0 }), "aaa"),
    );
  });

  test("a copy keeps the option", () => {
    const original = make("a+b", { native: "never" });
    expect(isOnHost(() => regex(original, "i").test("ab"))).toBe(false);
  });

  test("a much used pattern leaves the host where our code is quicker, in the middle of a loop too", () => {
    const re = make("needle(\\d)", { flags: "g" });
    const text = `${"hay ".repeat(1000)}needle1 needle2`;
    const places = new Set();
    for (let round = 0; round * text.length < 2 * WARM_UP; round++) {
      const found = [];
      places.add(isOnHost(() => found.push(re.exec(text)[1], re.lastIndex, re.exec(text)[1], re.exec(text))));
      if (`${found}` !== "1,4007,2,") expect(found).toEqual(["1", 4007, "2", null]);
    }
    expect([...places]).toEqual([true, false]);
  });

  test("a pattern without flag g keeps the host to the safe length, once that has taken a call", () => {
    const re = make("^(b+)+$", {});
    re.test("b");
    const hostile = `${"b".repeat(99)}!`;
    const places = ["bbb", "b".repeat(40)].flatMap((text) =>
      [() => re.test(text), () => re.exec(text)].map(isOnHost),
    );
    expect(places).toEqual([true, true, false, false]);
    expect([re.test(hostile), re.exec(hostile)]).toEqual([false, null]);
  });

  test.each(["", "g"])(
    "with flags %j, a short text stays on the host for good, under the same methods",
    (flags) => {
      const re = make("needle(\\d)", { flags });
      const { exec, test: has } = re;
      const line = "needle1".padStart(SHORT_TEXT);
      const isFoundOnHost = (text) => isOnHost(() => Object.assign(re, { lastIndex: 0 }).exec(text));
      for (let read = 0; read < 10 * WARM_UP; read += line.length) isFoundOnHost(line);
      expect([line, line.padStart(WARM_UP + 1), ` ${line}`, line].map(isFoundOnHost)).toEqual([
        true,
        false,
        false,
        true,
      ]);
      expect([re.exec === exec, re.test === has]).toEqual([true, true]);
    },
  );

  test("all real patterns share a prototype, and so do all stand-ins", () => {
    const prototypesOf = (...patterns) =>
      new Set(patterns.map(([source, flags]) => Object.getPrototypeOf(make(source, { flags }))));
    expect(prototypesOf(["a+b"], ["(?<=c)d"], ["^(e+)+$", "g"], ["f", "y"]).size).toBe(1);
    expect(prototypesOf(["a++b"], ["(?>c)d", "g"]).size).toBe(1);
  });
});

describe.each([
  ["on the runtime engine", (source, flags) => regex(source, flags)],
  ["compiled", compiled],
  ["under dynamic", (source, flags) => protect(new RegExp(source, flags))],
])("past the safe length, %s", (_, make) => {
  test.each(Object.entries(USES).filter(([name]) => name !== "the operation search"))(
    "%s of a text that lacks a required string needs no matcher",
    (_, use) => {
      const [source, text] = ["(\\w+\\s?)+Bot", "a".repeat(300)];
      const re = make(source, "gi");
      const matcher = vi.spyOn(re[DEFINITION], "matcher");
      onTestFinished(() => matcher.mockRestore());
      expect(use(re, text)).toEqual(use(regex(source, { flags: "gi", native: "never" }), text));
      expect(matcher).not.toHaveBeenCalled();
      expect(`${text} BOT`.search(re)).toBe(0);
    },
  );
});

test("patterns of every origin have the same exec and test", () => {
  const literal = compile("export default /^(a+)+$/;", { literals: true }).exports.default;
  const all = [regex("a+"), regex("a++"), compiled("a+", "g"), literal, protect(/\s+$/)];
  expect([new Set(all.map((re) => re.exec)).size, new Set(all.map((re) => re.test)).size]).toEqual([1, 1]);
});

test.each(["c[]", "[][^\\n]"])("/%s/, for which no text is worth seeking, gets a tier", (source) => {
  expect(compiled(source, { flags: "i" }).test("abc")).toBe(false);
});

test("a literal that is compiled gains no property", () => {
  const { code, exports } = compile("export default [/^(a+)+$/, /(?<=b)c+$/];", { literals: true });
  expect(code).toContain("tierOf(");
  expect(exports.default.map(Reflect.ownKeys)).toEqual([["lastIndex"], ["lastIndex"]]);
});

test("a matcher is not built until a call needs it", () => {
  const { code, exports } = build("export default regex`^(a+)+$`;");
  expect(code).toContain("tierOf(");
  expect(countReads(() => [exports.default.test("aa"), "aa".split(exports.default)])).toBe(0);
  expect(countReads(() => exports.default.test("a".repeat(40)))).toBeGreaterThan(0);
});

describe.each([true, false])("where copying a text for a kernel is slow: %s", (isSlow) => {
  const FORMS = {
    "a direct call": 'export default (text) => regex("needle", "i").test(text);',
    "an object": 'export const re = regex("needle", "i"); export default (text) => re.test(text);',
    "a loop":
      'export const re = regex("needle", "gi"); export default (text) => re.exec(text) && !re.exec(text);',
  };

  test.each(Object.entries(FORMS))("%s leaves a long text to the host only then", (_, code) => {
    const spy = vi.spyOn(runtime, "copiesSlowly").mockReturnValue(isSlow);
    onTestFinished(() => spy.mockRestore());
    const has = build(code).exports.default;
    const text = `${"hay ".repeat(WARM_UP / 4)}NEEDLE`;
    expect([has(text), has(text), has(text)]).toEqual([true, true, true]);
    expect(isOnHost(() => has(text))).toBe(isSlow);
  });
});

describe("a direct call", () => {
  test("has the same tier, with no import", () => {
    const { code, exports } = build(
      "const re = regex`^(a+)+$`; export const has = (s) => re.test(s), get = (s) => re.exec(s);",
    );
    expect(code).not.toContain("tierOf");
    for (const call of [exports.has, exports.get])
      expect(["aaa", "a".repeat(40)].map((text) => isOnHost(() => call(text)))).toEqual([true, false]);
    expect([exports.has(`${"a".repeat(40)}!`), exports.get({ toString: () => "aa" })[1]]).toEqual([
      false,
      "aa",
    ]);
  });

  test("keeps short texts on the host, and counts long ones", () => {
    const { has } = build("export const has = (s) => regex`needle\\d`.test(s);").exports;
    const [line, page] = [SHORT_TEXT, WARM_UP / 2].map((length) => "needle1".padStart(length));
    for (let read = 0; read < 10 * WARM_UP; read += line.length) has(line);
    const places = [line, page, page, page, line].map((text) => isOnHost(() => has(text)));
    expect(places).toEqual([true, true, true, false, true]);
  });

  test("looks for a required string past the safe length", () => {
    const { has } = build("export const has = (s) => regex`(\\w+\\s?)+Bot`.test(s);").exports;
    expect(countReads(() => expect(has("a".repeat(300))).toBe(false))).toBe(0);
    expect(has(`${"a".repeat(300)}Bot`)).toBe(true);
  });

  test("of a few comparisons does without the host", () => {
    const { code, exports } = build("export const has = (s) => regex`^\\d\\d$`.test(s);");
    expect([isOnHost(() => exports.has("12")), exports.has("12"), code.includes("_host")]).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe("the plugin's option", () => {
  const USERS = `
    export const fixed = (s) => regex\`a+b\`.test(s);
    export const made = (s) => regex(s[0] + "+b").test(s);
    export const tagged = (s, options = {}) => regex(options)\`a+b\`.test(s);
    export const overriding = (s) => regex("a+b", { native: "auto" }).test(s) && regex(s, { native: "auto" }).test(s);`;
  const places = ({ exports }) =>
    ["fixed", "made", "tagged", "overriding"].map((name) => isOnHost(() => exports[name]("ab")));

  test('"never" reaches the runtime engine, and a pattern overrides it', () => {
    expect(places(build(USERS))).toEqual([true, true, true, true]);
    expect(places(build(USERS, { native: "never" }))).toEqual([false, false, false, true]);
  });

  test("a file that reads a legacy static keeps its patterns off the host", () => {
    expect(places(build(`${USERS} export const last = () => RegExp.$1;`))).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  test("a wrong value is refused", () => {
    expect(() => build("", { native: true })).toThrow('option "native" must be "auto", "never" or "prefer"');
    expect(() => regex("a", { native: "always" })).toThrow(
      'Option "native" must be "auto", "never" or "prefer", not "always"',
    );
  });
});

describe('"prefer"', () => {
  const prefer = (code) => build(code, { native: "prefer", strict: true });

  test("makes a plain literal of a linear pattern", () => {
    const { code, exports } = prefer(
      "export let a = 1\nregex`^\\d+/`.test(`${a++}`)\nexport default regex('^é', 'i')",
    );
    expect(code).toContain(";/^\\d+\\//.test(");
    expect(code).not.toContain("regex-aot");
    expect([exports.a, exports.default]).toStrictEqual([2, /^é/i]);
  });

  test("keeps any other pattern safe", () => {
    const { sites, exports } = prefer("export default regex`^(a+)+$`;");
    expect(sites[0].strategy).toBe("general");
    expect([isOnHost(() => exports.default.test("aa")), exports.default.test(`${"a".repeat(99)}!`)]).toEqual([
      true,
      false,
    ]);
  });

  test("leaves an operation a pattern that needs no engine, from this file or another", () => {
    expect(prefer("const re = regex`^a|b`; export default (s) => count(re, s);").exports.default("abb")).toBe(
      3,
    );
    const readImport = () => ({
      file: "parts.js",
      code: 'import { regex } from "regex-aot"; export const re = regex`^a|b`;',
    });
    const user =
      'import { count } from "regex-aot"; import { re } from "./parts.js"; export default (s) => count(re, s);';
    expect(transform(user, "user.js", { native: "prefer", strict: true }, { readImport }).code).toMatch(
      /countCompiled\(.*_rx\d+\(\), s\)/,
    );
  });
});

test.each([
  [
    "^(a+)+$",
    /RegExp runs texts of up to \d\d characters, and the generated code runs longer ones, on which the host could be slow$/,
  ],
  [
    "^\\w+$",
    /up to [\d,]+ characters, and the generated code runs longer ones, which could pass a limit of the host$/,
  ],
  ["^abc", /RegExp runs every call, since it is safe and as quick$/],
  ["needle", /up to 4,000 characters, and the generated code, which is quicker on longer ones/],
  ["a++b", /; the generated code runs every call, since it is not plain JavaScript$/],
])("the report says what runs /%s/, and why", (source, words) => {
  expect(formatReport(build(`export default regex(${JSON.stringify(source)});`).sites)).toMatch(words);
});

test.each([regex, compiled])(
  "a group that took no part in an empty match stays undefined under flag u",
  (make) => {
    expect("ſſ".replace(make("(b)?", { flags: "gu" }), (_, group) => typeof group)).toBe(
      "undefinedſundefinedſundefined",
    );
  },
);
