// Time is linear in the text: four times the text may take little more than four times the steps.
import { regex } from "@regex-aot/engine";
import { parsePattern } from "@regex-aot/syntax";
import { describe, expect, test } from "vitest";
import * as runtime from "../../packages/runtime/src/public.ts";
import { countReads } from "../support/count-reads.js";
import { compilePattern, loadGenerated } from "../support/generated.js";
import { seededRandom } from "../support/near-matches.js";
import { scaled } from "../support/runs.js";
import { everyWay } from "../support/ways.js";
import { randomPattern, randomText } from "./random-patterns.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? scaled(80));
const SEED = Number(process.env.PROPERTY_SEED ?? 0);
/** Longer than any safe length of a quadratic pattern, since the steps of the host are not counted. */
const SHORT = 2000;

/** The pattern, the unit that the text repeats, and what stands after and before the repeats. */
const TRAPS = [
  ["^(a+)+$", "a", "!"],
  ["(a+)+b", "a", "!b"],
  ["(a|aa)+$", "a", "!"],
  ["(a|a?)+b", "a", "!b"],
  ["(?:a*)*b", "a", "!b"],
  ["(x+x+)+y", "x", "!y"],
  ["^(\\w+\\s?)*$", "word ", "!"],
  ["\\s+$", " ", "x"],
  ["(.*)(.*)(.*)=x", "=", "\n=x"],
  ["(.*?)(.*?);x", ";", "\n;x"],
  ["a[^;]*?;", "a"],
  ["ab.+c$", "ab"],
  ["^a+|a+$", "ab"],
  ["<[^>]*>", "<"],
  ['"(?:\\\\.|[^"\\\\])*"', '\\"'],
  ["(.*?) \\{x", " {", "\n {x"],
  ["\\w+\\w+@[^@]*x", "a", `@${"b".repeat(50)}`],
  [".*[^A-Z]|[A-Z]", "A"],
  ["(.*[^A-Z])|([A-Z])", "A"],
  ["a*b|", "a"],
  ["^(?:a+b|a)*$", "a", "!"],
  ["(?=a*b)", "a"],
  ["(?!a*b)a", "a", "b"],
  ["(?=(a+)+b)", "a"],
  ["(?<=^a*b)a", "a"],
  ["(?<!(a|aa)*b)a", "a"],
  ["^(?:(?=.*x)a)*$", "a", "x"],
  ["(?<=a.+b)|", "b"],
  ["(?>a*)b", "a", "!b"],
  ["(?:(?>a+)b|a)*c", "a", "!c"],
  ["(?:a++b|a)+!", "a", "?!"],
  ["\\p{L}+?\\p{L}+!", "ж", " !", "", "u"],
  ["(?:😀+)+!", "😀", " !", "", "u"],
  ["a*b|a", "a", "", "", "y"],
  ["^a*b", "a", "\nb", "\n", "m"],
  ["[a-z]+", "a"],
  ["[a-z]{1,3}", "a"],
  ["\\b[a-z]{1,3}\\b", "a", "", "a b c d e f "],
  ["\\w+", "a "],
  ["[^x]*y[^x]$", "y", "x"],
  ["\\s+$", " ", "x", "", "m"],
  ["\\s+x$", "\n", "", "", "m"],
  ["^\\s+|\\s+$", " \ra", "", "", "m"],
];

/** The ways whose steps grow faster than the text does, with their counts. */
function tooSteep(source, flags, textOf) {
  const texts = [SHORT, 4 * SHORT].map(textOf);
  return [...everyWay(source, flags)].flatMap(([way, re]) => {
    const walk = (text) => text.split(re).length + text.replace(re, "$1").length;
    const [few, many] = texts.map((text) => countReads(() => walk(text)));
    return many > 6 * few + 40 * SHORT
      ? [`${way} on /${source}/${flags}, ${JSON.stringify(textOf(3))}: ${few}, ${many}`]
      : [];
  });
}

test.each(TRAPS)("/%s/ is linear on a run of %j", (source, unit, after = "", before = "", flags = "") => {
  expect(tooSteep(source, `g${flags}`, (count) => before + unit.repeat(count) + after)).toEqual([]);
});

test("random patterns without backreferences are linear on repetitive texts", { timeout: 0 }, () => {
  const faults = [];
  for (let run = 0; run < RUNS && faults.length < 8; run++) {
    const random = seededRandom(SEED + run);
    const { source, flags } = randomPattern(random);
    if (/\\[k\d]/.test(source)) continue;
    const [before, unit, after] = [random(3), 1 + random(2), random(4)].map((length) =>
      randomText(random, length),
    );
    const textOf = (count) => before + unit.slice(0, 3).repeat(count) + after;
    faults.push(...tooSteep(source, `g${flags.replace("g", "")}`, textOf));
  }
  expect(faults).toEqual([]);
});

test("a bounded run at the start is not read again for each start inside it", () => {
  const re = compilePattern("[a-z]{1,1000}[A-Z]", "");
  expect(countReads(() => expect(re.exec(`${"a".repeat(20_000)}Z`).index).toBe(19_000))).toBeLessThan(60_000);
});

test("the count would show a quadratic matcher", () => {
  const pattern = parsePattern("(a+)b|(a)", "g");
  const unguarded = { createMemo: () => ({ begin: () => Infinity, finish: (_text, _from, end) => end }) };
  const re = loadGenerated(pattern, {
    strategy: "backtrack",
    helpers: { ...runtime, ...unguarded },
  }).object();
  const [few, many] = [SHORT, 4 * SHORT].map((count) => countReads(() => "a".repeat(count).match(re)));
  expect(many / few).toBeGreaterThan(15);
});

test("the count would show a matcher that is quadratic only in its windows", () => {
  // This scan forgets where it is, and runs its kernel from the start of the text at every call.
  const simdScan = (...settings) => {
    const simd = runtime.simdScan(...settings);
    const scan = (text, from) => {
      let hit = simd.scan(text, 0);
      while (hit >= 0 && hit < from) hit = simd.scan(text, hit + 1);
      return hit;
    };
    return { ...simd, scan };
  };
  const growthOf = (helpers) => {
    const re = loadGenerated(parsePattern("needle in hay", "gi"), { helpers }).object();
    const [few, many] = [20, 80].map((count) =>
      countReads(() => `needle in hay${"-".repeat(1000)}`.repeat(count).match(re)),
    );
    return many / few;
  };
  expect(growthOf(runtime)).toBeLessThan(6);
  expect(growthOf({ ...runtime, simdScan })).toBeGreaterThan(12);
});

test.each([
  [/[^\d:.](\d[\d.]+)\s*-\s*(\d[\d.]+)$/, "from 10 - 20"],
  [/(\w+)\W+(\w+)\W*$/, "last words."],
  [/\d+px$/, "12px"],
])("%s reads only the end of a text", (host, ending) => {
  const text = `${"a 10 - 20 b 3px\n".repeat(5000)}${ending}`;
  for (const re of [regex(host, { native: "never" }), compilePattern(host.source, "")]) {
    expect(re.exec(text)).toEqual(host.exec(text));
    expect(countReads(() => re.exec(text))).toBeLessThan(200);
  }
});

describe("backreferences", () => {
  test("throw at the step limit, and the pattern goes on working", () => {
    for (const re of [regex("^(a+)+\\1$"), compilePattern("^(a+)+\\1$", "")]) {
      const complexity = expect.objectContaining({ name: "RegexLimitError", code: "complexity" });
      expect(() => re.test(`${"a".repeat(50)}!`)).toThrow(complexity);
      expect(re.test("aaaa")).toBe(true);
    }
  });

  test.each([
    ["quotes", "([\"'])(?:\\\\.|(?!\\1).)*\\1", `say "it's \\"so\\"" and 'no' `],
    ["tag names", "<(\\w+)[^>]*>[^]*?</\\1>", "<p class=x>some <b>text</b></p> "],
    ["heredocs", "<<(\\w+)\\n[^]*?\\n\\1\\n", "cat <<END\nsome\ntext\nEND\n"],
    ["doubled words", "\\b(\\w+)\\s+\\1\\b", "this is is a text with words "],
  ])("never reach it for %s", (_what, source, unit) => {
    const text = unit.repeat(20_000);
    const expected = text.match(new RegExp(source, "g")).length;
    for (const [way, re] of everyWay(source, "g")) expect(text.match(re).length, way).toBe(expected);
  });
});
