import { expect, test } from "vitest";
import { regexSet } from "../../packages/engine/src/public.ts";
import { countReads } from "../support/count-reads.js";
import { answersOf, everySet } from "./loop.js";

const OTHERS = Array.from({ length: 12 }, (_, index) => `other${index}x`);

test.each([
  ["nested repeats", "key(a+)+!", (size) => `key${"a".repeat(size)}`],
  ["a run before each of many hits", "\\w+key\\w*!", (size) => `${"a".repeat(97)}key`.repeat(size / 100)],
  ["matches that each read to the end", "key[^!]*!|key", (size) => `${"a".repeat(97)}key`.repeat(size / 100)],
  ["a hit at every place", "kk.*!", (size) => "k".repeat(size)],
])("%s take linear time", (_, source, textOf) => {
  for (const [way, set] of Object.entries(everySet(JSON.stringify([`${source}(?<!#)`, ...OTHERS])))) {
    // The "!" is there for the filter, and no match can hold it.
    const readsAt = (size) => countReads(() => answersOf(set, `!${textOf(size)}`));
    const [small, large] = [20_000, 80_000].map(readsAt);
    expect(small, way).toBeGreaterThan(20_000);
    expect(large / small, way).toBeLessThan(5);
  }
});

const readsFor = (list, text) => {
  const set = regexSet(list, { native: "never" });
  for (let round = 0; round < 40; round++) set.which(text);
  return countReads(() => set.which(text));
};

test.each([
  ["with strings", (index) => `name${index}/\\d+`],
  ["without strings", (index) => `[A-Z]{${2 + (index % 10)}}[${index % 5}-9]\\W`],
])("ten times as many patterns %s read about as much", (_, patternOf) => {
  const text = "a line that names nothing. ".repeat(100);
  const [few, many] = [20, 200].map((length) =>
    readsFor(
      Array.from({ length }, (_, index) => patternOf(index)),
      text,
    ),
  );
  expect(few).toBeLessThan(4 * text.length);
  expect(many).toBeLessThan(1.1 * few);
});

test("on a long text, a pattern is tried only near its strings", () => {
  const text = `${"word ".repeat(4000)}token=x `.repeat(5);
  expect(readsFor(["\\w{0,9}token=\\d", ...OTHERS], text)).toBeLessThan(1.05 * text.length);
});
