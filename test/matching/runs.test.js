// Loops over a pattern that is one repeated set take their matches from a list for each window of the text.
import { parsePattern } from "@regex-aot/syntax";
import { afterEach, expect, test, vi } from "vitest";
import { countReads } from "../support/count-reads.js";
import { compilePattern, generate, runGenerated } from "../support/generated.js";
import { seededRandom } from "../support/near-matches.js";

const PATTERNS = [
  /\w+/g,
  /\s+/g,
  /\S+/g,
  /.+/g,
  /[aeiou]/g,
  /[^\w\s]/g,
  /[a-z]+/gi,
  /[a-z]+/giu,
  /[a-z]{2,}/g,
  /[a-z]{2,5}/g,
  /[a-zé]{1,3}/g,
  /[^ \n\u0120]+/g,
  /\b[a-z]{1,3}\b/g,
  /\b\w+\b/g,
];

/** Among them are units whose low byte is a letter or a space, halves of pairs, and letters that fold to ASCII. */
const PIECES = [
  ..."abeoxZ_7 \n\r,.é\0\x7f\x80\xa0\xff\u0120\u0161\u2028\u3000\ufeff\u017f\u212a😀",
  "\ud83d",
  "\ude00",
];

function randomText(seed, length) {
  const random = seededRandom(seed);
  const pieces = seed % 3 ? PIECES : PIECES.slice(0, 12);
  let text = "";
  // A few runs are longer than any window.
  while (text.length < length)
    text += pieces[random(pieces.length)].repeat(random(2000) ? 1 + random(3) : random(6000));
  return text;
}

const spansOf = (re, text) => [...text.matchAll(re)].map((match) => [match.index, match[0].length]).join();

const compiled = ({ source, flags }) => {
  const generated = generate(parsePattern(source, flags));
  expect(generated.declarations).toContain("runsFinder");
  return runGenerated(generated).object();
};

afterEach(() => vi.unstubAllGlobals());

test.each(PATTERNS)("%s gives the host's results", (host) => {
  const re = compiled(host);
  for (let seed = 1; seed <= 6; seed++) {
    const text = randomText(seed, 15_000);
    expect(spansOf(re, text)).toBe(spansOf(host, text));
    expect(text.split(re)).toEqual(text.split(host));
    expect(text.replace(re, "<$&>")).toBe(text.replace(host, "<$&>"));
  }
});

test.each(PATTERNS)("%s finds a run and a pair at every distance from the edge of a window", (host) => {
  const re = compiled(host);
  for (let gap = 480; gap < 530; gap++) {
    const text = `a b, a b, a b, a b, a b, ${"-".repeat(gap)}abc  😀 de_f${" ab".repeat(400)}`;
    expect(spansOf(re, text)).toBe(spansOf(host, text));
  }
});

test.each(PATTERNS)("loops over %s may take turns, jump, and pause", async (host) => {
  const re = compiled(host);
  const random = seededRandom(7);
  const loops = [1, 2].map((seed) => ({ text: randomText(seed, 9000), from: 0 }));
  for (let turn = 0; turn < 150; turn++) {
    const loop = loops[random(2)];
    if (!random(5)) loop.from = random(loop.text.length);
    if (!random(5)) await null;
    if (loop.text.charCodeAt(loop.from) >> 10 === 0x37) loop.from++;
    re.lastIndex = host.lastIndex = loop.from;
    const stepsOf = (pattern, count) =>
      Array.from({ length: count }, () => `${pattern.exec(loop.text)?.index} ${pattern.lastIndex}`);
    const count = 1 + random(40);
    expect(stepsOf(re, count)).toEqual(stepsOf(host, count));
    loop.from = host.lastIndex;
  }
  host.lastIndex = 0;
});

test("a callback may use another pattern, or the same one, while a loop is under way", () => {
  const [outer, inner] = [randomText(3, 3000), randomText(4, 1500)];
  const run = (words, spaces) => {
    let calls = 0;
    return outer.replace(words, () =>
      calls++ % 50 ? "" : inner.match(calls % 100 > 1 ? words : spaces).length,
    );
  };
  expect(run(compiled(/\w+/g), compiled(/\s+/g))).toBe(run(/\w+/g, /\s+/g));
});

test("a loop that ends early copies nothing", () => {
  const re = compilePattern("\\w+", "g");
  const text = "some words ".repeat(10_000);
  expect(countReads(() => [re.exec(text), re.exec(text), re.exec(text)])).toBeLessThan(50);
});

test.each(["WebAssembly", "Buffer"])("the results are the same on a host without %s", async (name) => {
  vi.resetModules();
  const helpers = await import("../../packages/runtime/src/public.ts");
  const generated = generate(parsePattern("\\w+", "g"));
  const text = randomText(1, 5000);
  vi.stubGlobal(name, undefined);
  const found = spansOf(runGenerated(generated, helpers).object(), text);
  vi.unstubAllGlobals();
  expect(found).toBe(spansOf(/\w+/g, text));
});
