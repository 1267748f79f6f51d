// What only long texts reach: the windows of the filters, leaps, large stacks, and the release of the text.
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { regex } from "@regex-aot/engine";
import { parsePattern } from "@regex-aot/syntax";
import { afterEach, expect, test, vi } from "vitest";
import { assembleKernels, BINARIES_FILE } from "../../scripts/kernels.js";
import { compilePattern, generate, runGenerated } from "../support/generated.js";
import { nearMatches, seededRandom } from "../support/near-matches.js";
import { everyWay } from "../support/ways.js";

/** Each with the helper that it is here to try. */
const FILTERED = [
  [/Sherlock Holmes/g, ".indexOf.call("],
  [/sherlock holmes/gi, "pairKernel"],
  [/Шерлок Холмс/giu, "pairKernel"],
  [/夏洛克·福尔摩斯/gu, ".indexOf.call("],
  [/夏洛克|夏洛特/gu, ".indexOf.call("],
  [/random number/g, "pairKernel"],
  [/\w+ing\b/g, "pairKernel"],
  [/Holmes|Watson|Adler|Lestrade|Moriarty/g, "setsKernel"],
  [/Холмс|Уотсон|Адлер|Лестрейд/giu, "setsKernel"],
  [/约翰华生|阿德勒|雷斯垂德|😀😁/gu, "setsKernel"],
  [/[A-Za-z]{8,13}/g, "setsKernel"],
  [/\b\w{33,}\b/g, "setsKernel"],
  [/\p{L}{7}/gu, "setsKernel"],
  [/[&<>"']/g, "setsKernel"],
  [/^[ \t]+\w/gm, "unitsScan"],
  [/;|\{/g, "unitsScan"],
  [/"([^"]*)"/g, ".indexOf.call("],
  [/#(.*?) \{(.*)/g, "firstOf"],
  [/<\w?.*>/g, "forwardSearch"],
  [/<.*>/g, "start = i - 1"],
  [/ab[^;]+;/g, "start = i - 2"],
  [/error|warning|failed|timeout|denied/gi, "shiftTable"],
  [/(?:ppc|power)[\d ]c|strange|ошибка/giu, "shiftTable"],
  [/e[a-z]{2}t/g, '"t", start + 3'],
  [/<(\w+)[^>]*>.*?<\/(\w)/g, '"<", start)'],
  [/([a-z])([A-Z])/g, "is its rarest"],
  [/<(?:h[1-6]|table)\b/gi, "another try"],
  [/\w+\.(?:png|jpe?g|gif)\b/g, "another try"],
  [/^(\S+) (\w+)=(\d+)/gm, "restEnd"],
  [/[ \t]+$/gm, "lineEnd"],
  [/^\s+|\s+$/gm, "lineEnd"],
  [/(\d{1,3})[a-z]?$/gm, "lineEnd"],
  [/[\p{L}😀]+$/gmu, "lineEnd"],
];

const FILLERS = [
  "some plain words, ",
  "x",
  "ещё слова ",
  "一些文字",
  "Sh Ho Ш Х 夏·",
  "\n",
  "😀",
  "\ud83d",
  "\u0173\u0120",
];

/** Near matches among fillers, at gaps from none to more than a window. */
function longText({ source, flags }, seed) {
  const random = seededRandom(seed);
  const fillers = seed % 2 ? FILLERS : FILLERS.slice(0, 2);
  const pieces = nearMatches(source, flags, { count: 90, seed }).map((piece) => {
    const gap = [0, 1, 5, 30, 120, 2000][random(6)];
    return fillers[random(fillers.length)].repeat(random(gap + 1)) + (random(3) ? "" : "\n") + piece;
  });
  return pieces.join("");
}

const spansOf = (re, text) => [...text.matchAll(re)].map((match) => `${match.index} ${match}`);

function expectHostResults(host, re) {
  for (const seed of [1, 2]) {
    const text = longText(host, seed);
    const expected = spansOf(host, text);
    expect(expected.length).toBeGreaterThan(5);
    expect(spansOf(re, text)).toEqual(expected);
    // Searches need not come in order, or stay on one text.
    const random = seededRandom(seed);
    const other = `${text.slice(1)}x`;
    for (let search = 0; search < 30; search++) {
      const subject = random(4) ? text : other;
      const from = random(text.length);
      if (subject.charCodeAt(from) >> 10 === 0x37) continue;
      re.lastIndex = host.lastIndex = from;
      expect(re.exec(subject)?.index).toBe(host.exec(subject)?.index);
    }
    re.lastIndex = host.lastIndex = 0;
  }
}

afterEach(() => vi.unstubAllGlobals());

test.each(FILTERED)("%s, with %s, gives the host's results", (host, helper) => {
  const generated = generate(parsePattern(host.source, host.flags));
  expect(generated.declarations).toContain(helper);
  expectHostResults(host, runGenerated(generated).object());
  expectHostResults(host, regex(host));
});

test.each(["WebAssembly", "Buffer"])("the results are the same on a host without %s", async (name) => {
  vi.resetModules();
  const helpers = await import("../../packages/runtime/src/public.ts");
  vi.stubGlobal(name, undefined);
  const kernels = [helpers.pairKernel(), helpers.setsKernel()];
  expect(kernels.map(Boolean)).toEqual(Array(2).fill(name !== "WebAssembly"));
  const patterns = FILTERED.map(([host]) => {
    const re = runGenerated(generate(parsePattern(host.source, host.flags)), helpers).object();
    re.test("");
    return [host, re];
  });
  vi.unstubAllGlobals();
  for (const [host, re] of patterns) expectHostResults(host, re);
});

test("a match is found at every distance from the edge of a window", () => {
  for (const [source, word] of [
    ["[a-z]{20}", "abcdefghijklmnopqrst"],
    ["(?i)needle in hay", "NEEDLE in HAY"],
  ]) {
    const re = compilePattern(source, "");
    for (let at = 470; at < 560; at++) {
      expect(`${"-".repeat(at)}${word}`.search(re)).toBe(at);
      expect(`${"-".repeat(at)}${word.slice(0, -1)}`.search(re)).toBe(-1);
    }
  }
});

test("the kernels' binaries are those of their source", async () => {
  expect(readFileSync(BINARIES_FILE, "utf8")).toBe(await assembleKernels());
});

test("a quoted string of 50 MB matches", () => {
  const text = `"${"ab\\n".repeat(12_500_000)}"`;
  const source = '^"((?:\\\\.|[^"])*)"$';
  for (const re of [regex(source), compilePattern(source, "")])
    expect(re.exec(text)[1]).toHaveLength(50_000_000);
});

test("a pattern whose DFA explodes still gives the host's results", () => {
  const random = seededRandom(1);
  const text = Array.from({ length: 200_000 }, () => "ab"[random(2)] + (random(500) ? "" : " ")).join("");
  const host = /[ab]*a[ab]{20}/g;
  for (const [way, re] of everyWay(host.source, "g"))
    expect(spansOf(re, text), way).toEqual(spansOf(host, text));
});

test("no pattern keeps its text alive", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const heapSize = () => {
    collect();
    return process.memoryUsage().heapUsed;
  };
  const patterns = ["(?i)needle", "(a+)b|(a)", "a*b|a"].flatMap((source) =>
    [...everyWay(source, "g")].map(([, re]) => re),
  );
  const useEach = (searches) => {
    const text = `${"a".repeat(5000)} needle needle needle${"-".repeat(20_000_000)}`;
    for (const re of patterns) {
      re.lastIndex = 0;
      for (let search = 0; search < searches; search++) expect(re.test(text)).toBe(true);
    }
  };
  const before = heapSize();
  useEach(1);
  expect(heapSize() - before).toBeLessThan(10_000_000);
  // An iteration that is left half done holds its text until the next microtask.
  useEach(3);
  await null;
  expect(heapSize() - before).toBeLessThan(10_000_000);
});
