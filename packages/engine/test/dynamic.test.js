import { types } from "node:util";
import { DEFINITION, watchStatics, withStatics } from "@regex-aot/runtime";
import { describe, expect, test } from "vitest";
import { randomPattern, seeded, words } from "../../../test/host/random-patterns.js";
import { countReads } from "../../../test/support/count-reads.js";
import { hostOrNothing } from "../../../test/support/host.js";
import { scaled } from "../../../test/support/runs.js";
import { onUnprotected, protect, protectWithoutHost } from "../src/dynamic/public.ts";
import { count, regex, search } from "../src/public.ts";

const WAYS = Object.entries({ protect, protectWithoutHost });

describe.each(WAYS)("%s", (_name, guard) => {
  test.each([
    (re) => [re.source, re.flags, re.global, `${re}`, re.lastIndex, Reflect.ownKeys(re)],
    (re) => [types.isRegExp(re), re instanceof RegExp, re.constructor === RegExp, RegExp(re) === re],
    (re) => [structuredClone(re), new RegExp(re, "y")].map(String),
    (re) => [Object.assign(re, { lastIndex: 2 }).exec("a/b a/c"), re.lastIndex, re.test("a/b"), re.lastIndex],
    (re) => [re.test(), re.test(null), re.exec({ toString: () => "a/b" })],
    (re) => [re.compile("(b+)+c").exec("abbc"), re.source, re.global],
    (re) => [re.test("a/b"), re.compile("(b+)+c").exec("abbc")],
    (re) => [re.exec.call(/z/, "az"), re.test.call(/z/, "az"), re[Symbol.replace].call(/z/, "az", "")],
    (re) => [Object.assign(re, { exec: () => null }).test("a/b"), "a/b".replace(re, "")],
    (re) => [
      Object.keys("a/b".matchAll(re)),
      Object.hasOwn("a/b".matchAll(re), "next"),
      `${"".matchAll(re)}`,
    ],
    (re) => [
      "a/b a/c".split(re, 2),
      "a/b".split(re, 0),
      "a/b".split(re, null),
      "a/b ".repeat(99).split(re, 1),
    ],
    (re) => [count(re, "a/b a/c"), search(re, "a/b a/c", { start: 1 })[0]],
  ])("%s", (observe) => {
    const make = () => /a\/(?<x>\w+)/gi;
    expect(observe(guard(make()))).toEqual(observe(make()));
  });

  test("random patterns give the host's results, and set its statics", () => {
    watchStatics();
    const random = seeded(7);
    const statics = () =>
      words`input lastMatch lastParen leftContext rightContext $1 $2 $3 $9`.map(
        (key) => withStatics(RegExp)[key],
      );
    const observe = (re, text) =>
      [
        () => [re.exec(text), re.lastIndex, re.test(text), re.lastIndex],
        () => text.replace(re, "[$1$&]"),
        () => text.match(re),
        () => text.search(re),
        () => text.split(re),
        () => re.global && [...text.matchAll(re)],
      ].map((call, index) => {
        /(z)/.test("xzy");
        // Hosts differ on whether `split` sets the statics.
        return [call(), index !== 4 && statics()];
      });
    for (let runs = scaled(400); runs > 0; runs--) {
      const source = randomPattern(random, words`a a b . [ab] \s \w`, 2);
      const flags = ["", "g", "y", "gi", "gm", "s"][random(6)];
      if (!hostOrNothing(source, flags)) continue;
      const text = Array.from({ length: random(9) }, () => "aab \n"[random(5)]).join("");
      const seen = JSON.stringify(observe(guard(new RegExp(source, flags)), text));
      expect(seen, `/${source}/${flags} on ${JSON.stringify(text)}`).toBe(
        JSON.stringify(observe(new RegExp(source, flags), text)),
      );
    }
  });

  test.each([40, 50_000])("a catastrophic pattern answers on %i characters", (length) => {
    const text = `${"a".repeat(length)}!`;
    for (const flags of ["", "g", "y"]) {
      const re = guard(new RegExp("(a+)+$", flags));
      const answers = [re.test(text), re.exec(text), text.search(re), text.match(re), text.replace(re, "")];
      expect(answers).toEqual([false, null, -1, null, text]);
      expect(text.split(re)).toEqual([text]);
    }
  });

  test("`search` throws on a frozen pattern just where the host's does", () => {
    for (const [flags, lastIndex] of [
      ["g", 0],
      ["y", 0],
      ["", 1],
    ])
      expect(() =>
        "a".search(Object.freeze(Object.assign(guard(new RegExp("a+", flags)), { lastIndex }))),
      ).toThrow(TypeError);
    expect("ba".search(Object.freeze(guard(/a+/)))).toBe(1);
  });

  test.each([
    ["split", "", (rest, re) => rest.split(re, 1)[0].length],
    ["matchAll", "g", (rest, re) => rest.matchAll(re).next().value.index],
  ])("a %s that stops early does not read the rest", (_, flags, firstLength) => {
    const re = guard(new RegExp("\\s*,\\s*", flags));
    const reads = countReads(() => {
      for (let rest = "item,".repeat(4000); rest; ) rest = rest.slice(firstLength(rest, re) + 1);
    });
    expect(reads).toBeLessThan(10 * 20_000);
  });

  test("any other value is left as it is", () => {
    const subclassed = new (class extends RegExp {})("a+");
    const prototype = Object.getPrototypeOf(subclassed);
    for (const value of [null, undefined, 1, "a+", {}, subclassed, Object.freeze(/a+/)])
      expect(guard(value)).toBe(value);
    expect(Object.getPrototypeOf(subclassed)).toBe(prototype);
  });
});

test("a pattern with one path stays native, and so does one that has been proved linear", () => {
  const isNative = (source) => Object.getPrototypeOf(protect(new RegExp(source))) === RegExp.prototype;
  expect(["a\\+[bc]", "^x\\d+$", "\\s+x$"].map(isNative)).toEqual([true, false, false]);
  for (let calls = 0; calls < 300; calls++) for (const re of [/^x\d+$/, /\s+x$/]) protect(re).test("x1");
  expect(["^x\\d+$", "\\s+x$"].map(isNative)).toEqual([true, false]);
});

test("definitions are shared, through a cache that forgets", () => {
  const definitionOf = (source) => protect(new RegExp(source))[DEFINITION];
  const first = definitionOf("kept+");
  expect(definitionOf("kept+") === first).toBe(true);
  for (let index = 0; index < 300; index++) definitionOf(`other+${index}`);
  expect(definitionOf("kept+") === first).toBe(false);
});

test("a pattern that the engine cannot take stays on the host, and is told of once", () => {
  const told = [];
  const stop = onUnprotected((pattern) => told.push(pattern));
  const source = "(?:a{1000}){1000}|b";
  for (const text of ["b", "ab"])
    expect(text.replace(protect(new RegExp(source)), "")).toBe(text.slice(0, -1));
  stop();
  expect(told).toEqual([{ source, flags: "", reason: expect.stringContaining("more than") }]);
});

test("a listener that throws keeps such a pattern from running", () => {
  const stop = onUnprotected(({ reason }) => {
    throw new Error(reason);
  });
  const re = protect(/(?:a{1000}){1000}|c/);
  for (const text of ["c", "cc"]) expect(() => re.test(text)).toThrow("more than");
  stop();
});

test("a backreference answers on a long text, where the host is quick", () => {
  const text = `${"one two 'three' four ".repeat(20_000)}five five`;
  for (const make of [() => /\b(\w+) \1\b/g, () => /(['"]).*?\1/g])
    expect(text.match(protect(make()))).toEqual(text.match(make()));
});

test.each([
  ["café|thé", "i"],
  ["\\p{Script=Ogham}+", "u"],
  ["(?<é>x)+", ""],
  ["\\p{Emoji_Keycap_Sequence}+", "v"],
])("reading /%s/%s leaves the statics as they were", (source, flags) => {
  const statics = () =>
    words`input lastMatch lastParen leftContext rightContext $1 $2 $3 $9`.map((key) => RegExp[key]);
  for (const make of [
    () => protect(new RegExp(source, flags)),
    () => regex(source.replace("Ogham", "Runic"), flags),
  ]) {
    /(?<=(\w):)(x)?(\d+)px(?=(;))()()()()(.)(.)/.test("w:12px;!?");
    const before = statics();
    expect([make().test("milk"), statics()]).toEqual([false, before]);
  }
});
