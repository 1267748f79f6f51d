import { describe, expect, test } from "vitest";
import { check, RegexError, RegexLimitError, regex, regexSet } from "../../packages/engine/src/public.ts";
import { compile, run } from "../support/compile.js";
import { answersOf, answersOfLoop, everySet } from "./loop.js";

/** With these, a set is large enough to have a filter. */
const OTHERS = Array.from({ length: 12 }, (_, index) => `other${index}x`);
const PADDING = "~".repeat(5000);

const errorOf = (work) => {
  try {
    work();
  } catch (error) {
    return error;
  }
};

/** The sources of the patterns with which the host matches while `work` runs. */
function hostSourcesIn(work) {
  const { exec } = RegExp.prototype;
  const sources = new Set();
  RegExp.prototype.exec = function (text) {
    sources.add(this.source);
    return exec.call(this, text);
  };
  try {
    work();
  } finally {
    RegExp.prototype.exec = exec;
  }
  return [...sources];
}

describe.each(
  Object.entries(everySet('{ year: /(?<year>\\d{4})/g, 7: "b+", word: regex`[a-z]+`, start: /\\d/y }')),
)("%s", (_, set) => {
  test("the keys of an object are its names, in its order", () => {
    expect(set.which("a 1970 b")).toEqual(["7", "year", "word"]);
    expect(set.first("a 1970")).toMatchObject({
      key: "year",
      match: { index: 2, input: "a 1970", groups: { year: "1970" } },
    });
  });

  test("a set has no state, and its methods need no receiver", () => {
    const { which, matchAll } = set;
    expect([which("1970"), which("1970"), which(1970)]).toEqual(Array(3).fill(["year", "start"]));
    const [one, two] = [matchAll("a c"), matchAll("  xy z")];
    expect([one, two, one, two].map((matches) => matches.next().value.match[0])).toEqual([
      "a",
      "xy",
      "c",
      "z",
    ]);
  });
});

test.each(Object.entries(everySet("[]")))("an empty set matches nothing, %s", (_, set) => {
  expect(answersOf(set, "")).toEqual({ test: false, which: [], first: null, matchAll: [] });
});

test("options apply to the strings alone", () => {
  expect(regexSet(["a", /a/, regex("a")], "i").which("A")).toEqual([0]);
  expect(regexSet(["*.js", /\.js$/, "src/**"], { syntax: "glob" }).which("src/a.js")).toEqual([1, 2]);
});

test.each([
  ["POSIX rules", "(xa|xab)(c|bcd)?", { syntax: "extended" }, "xabcd"],
  ["Perl's syntax", "key(?>\\d+)[[:alpha:]]", { syntax: "perl" }, "key12 key3z"],
  ["a partial match", "needle\\d", { partial: true }, "a nee"],
  ["no empty match", "(?:ab)*", { notEmpty: true }, "c abab"],
  ["folded case", "straße|ſk|ΣΑΣ|𐐀x", { flags: "iu" }, "STRAẞE s\u212a σας 𐐨X"],
  ["a string with a count", "ab{3}cd", {}, "abbcd abbbcd"],
])("a pattern with %s gives its own matches", (_, source, options, text) => {
  const list = JSON.stringify(OTHERS).replace(
    "[",
    `[regex(${JSON.stringify(source)}, ${JSON.stringify(options)}), `,
  );
  const alone = regex(source, { ...options, flags: `g${options.flags ?? ""}` });
  for (const set of Object.values(everySet(list))) {
    for (const input of [text, PADDING + text]) {
      expect(set.which(input)).toEqual([0]);
      expect(answersOf(set, input)).toEqual(answersOfLoop([alone], input));
    }
  }
});

test("a check may use the set that it is in", () => {
  const set = regexSet([check(/id=\w+/, (text) => set.test(text.slice(3))), ...OTHERS]);
  expect(set.which("id=other3x other5x")).toEqual([0, 4, 6]);
  expect(set.which("id=none other5x")).toEqual([6]);
});

test("two iterations over long texts do not disturb each other", () => {
  for (const set of Object.values(everySet(JSON.stringify(["key\\d", "lock", ...OTHERS])))) {
    const [one, two] = [set.matchAll(`key1 lock key2${PADDING}`), set.matchAll(`${PADDING}key3 lock key4`)];
    const taken = [one, two, one, two, one, two].map((matches) => matches.next().value.match[0]);
    expect(taken).toEqual(["key1", "key3", "lock", "lock", "key2", "key4"]);
  }
});

test("a list whose states do not fit the cache still gives every key", () => {
  const nameOf = (index) => (Math.imul(index + 1, 0x9e3779b1) >>> 0).toString(36).repeat(3);
  const names = Array.from({ length: 12_000 }, (_, index) => `<${nameOf(index)}>`);
  expect(regexSet(names).which(names.join(""))).toEqual([...names.keys()]);
});

describe("errors", () => {
  test("a bad entry is named, and keeps its place", () => {
    const error = errorOf(() => regexSet({ good: "a", bad: "a(b" }));
    expect(error).toBeInstanceOf(RegexError);
    expect(error).toMatchObject({ key: "bad", code: "paren", pattern: "a(b", offset: 1 });
    expect(error.message).toMatch(/^Entry "bad" of the set: /);
    expect(() => regexSet(["a", null])).toThrow(
      "Entry 1 of the set: Expected a string or a RegExp, but got null",
    );
  });

  test("bad arguments are refused", () => {
    for (const list of ["a", /a/, new Map(), undefined])
      expect(() => regexSet(list)).toThrow("Expected an array of patterns");
    expect(() => regexSet([], { flag: "i" })).toThrow('Unknown option "flag"');
    expect(() => regexSet([], 1)).toThrow("Expected flags or options");
  });

  test("a list past the limit is refused before any entry is read", () => {
    const list = Array(100_001).fill("(");
    expect(errorOf(() => regexSet(list))).toBeInstanceOf(RegexLimitError);
    expect(errorOf(() => regexSet(list.slice(1)))).toMatchObject({ key: 0, code: "paren" });
  });
});

describe('native: "never"', () => {
  const moduleWith = (call) => `import { regexSet } from "regex-aot"; export default (source) => ${call};`;
  const list = `/needle\\d+/, ...${JSON.stringify(OTHERS)}`;
  const usesHost = (make) => {
    const set = make("a");
    return hostSourcesIn(() => answersOf(set, "a needle7")).includes("needle\\d+");
  };

  test.each([`regexSet([${list}])`, `regexSet([${list}, source])`])(
    "holds as the plugin's option for %s",
    (call) => {
      expect(usesHost(compile(moduleWith(call)).exports.default)).toBe(true);
      expect(usesHost(compile(moduleWith(call), { native: "never" }).exports.default)).toBe(false);
    },
  );

  test("holds as the set's option, for every entry", () => {
    const source = moduleWith(`regexSet([${list}], { native: "never" })`);
    expect([run(source), compile(source).exports].map((made) => usesHost(made.default))).toEqual([
      false,
      false,
    ]);
  });

  test("leaves RegExp.$1 alone", () => {
    /(kept)/.exec("kept");
    answersOf(regexSet(["(a)\\d", ...OTHERS], { native: "never" }), "a1");
    expect(RegExp.$1).toBe("kept");
  });
});
