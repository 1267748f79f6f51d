// The loops that people write around a pattern are linear as a whole, and give the host's results.
import { replace, search } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { countReads } from "../support/count-reads.js";
import { everyMaker } from "../support/ways.js";

const SHORT = 300;

function execAll(re, text, onMatch = () => {}) {
  const found = [];
  for (let match = re.exec(text); match; match = re.exec(text)) {
    found.push([...match, onMatch(match[0])]);
    if (!match[0]) re.lastIndex++;
  }
  return found;
}

function inTurn(steps) {
  const found = [];
  for (let live = steps; live.length; ) live = live.filter((step) => found[found.push(step()) - 1]);
  return found;
}

const iterators = (make, texts) =>
  inTurn(
    texts.map((text) => text.matchAll(make())).map((iterator) => () => iterator.next().value?.index + 1),
  );

const atEachPosition = (use) => (make, text) => {
  const re = make();
  return Array.from(text, (_, at) => use((call) => call(Object.assign(re, { lastIndex: at })), text));
};

/** Each takes a maker of pattern objects with flag `g`, and a text. */
const GLOBAL_LOOPS = {
  "a replacer that uses the pattern": (make, text) =>
    text.replace(make(), (found) => `${found}a`.replace(make(), "x")),
  "an exec loop that uses the pattern": (make, text) =>
    execAll(make(), text, (found) => `aa${found}`.match(make())),
  "two iterators on one text": (make, text) => iterators(make, [text, text]),
  "many iterators on many texts": (make, text) =>
    iterators(
      make,
      Array.from({ length: 9 }, (_, cut) => text.slice(cut)),
    ),
  "two exec loops, far apart on one text": (make, text) =>
    inTurn(
      [0, text.length / 2]
        .map((lastIndex) => Object.assign(make(), { lastIndex }))
        .map((re) => () => re.exec(text)?.index + 1),
    ),
  "two exec loops on texts that differ only at the end": (make, text) =>
    inTurn(
      ["b", "c"]
        .map((last) => [make(), text + last])
        .map(
          ([re, own]) =>
            () =>
              re.exec(own)?.index + 1,
        ),
    ),
  "two exec loops on two texts": (make, text) =>
    inTurn(
      [text, text.slice(1)]
        .map((own) => [make(), own])
        .map(
          ([re, own]) =>
            () =>
              re.exec(own)?.index + 1,
        ),
    ),
};

const STICKY_LOOPS = {
  "test, then exec at the same place": atEachPosition(
    (from, text) => from((re) => re.test(text)) && from((re) => re.exec(text)[0]),
  ),
  "test at each place": atEachPosition((from, text) => from((re) => re.test(text))),
};

/** The ways on which `loop` gives another result than the host, or takes steps that grow faster than the text. */
function faults(source, flags, loop, textOf, makeOracle = () => new RegExp(source, flags)) {
  const texts = [SHORT, 4 * SHORT].map(textOf);
  const expected = texts.map((text) => JSON.stringify(loop(makeOracle, text)));
  return [...everyMaker(source, flags)].flatMap(([way, make]) => {
    const results = [];
    const [few, many] = texts.map((text) => countReads(() => results.push(JSON.stringify(loop(make, text)))));
    if (results.some((result, index) => result !== expected[index])) return [`${way}: another result`];
    // The host reads a short text where no one can count.
    return few > 0 && many > 6 * few + 100 * SHORT ? [`${way}: ${few}, ${many}`] : [];
  });
}

const run = (count) => "a".repeat(count);

describe.each(["a*b|a", "(a*b)|(aa)", "(?!a*b)a"])("/%s/ on a run", (source) => {
  test.each(Object.entries(GLOBAL_LOOPS))("%s", (_, loop) =>
    expect(faults(source, "g", loop, run)).toEqual([]),
  );
  test.each(Object.entries(STICKY_LOOPS))("%s", (_, loop) =>
    expect(faults(source, "y", loop, run)).toEqual([]),
  );
});

test("overlapping matches that are longer than a DFA has notes for", () => {
  expect(faults("a*b|a{12}", "y", STICKY_LOOPS["test at each place"], run)).toEqual([]);
});

test("operations that run user code between searches", () => {
  const loop = (make, text) => {
    const chains = Array.from({ length: 9 }, (_, cut) => ({
      next: () => search(make(), text.slice(cut)),
    }));
    const steps = chains.map((match) => () => {
      match = match.next();
      return match?.index + 1;
    });
    return [inTurn(steps), replace(make(), text, ([found]) => replace(make(), `${found}a`, "x"))];
  };
  expect(faults("a*b|a", "", loop, run)).toEqual([]);
});

test("an iterator keeps what it has learnt across awaits", async () => {
  for (const [way, make] of everyMaker("a*b|a", "g")) {
    const iterator = run(1000).matchAll(make());
    let reads = 0;
    for (let step = 0; step < 100; step++) reads += await countReads(() => iterator.next());
    expect(reads, way).toBeLessThan(50_000);
  }
});

describe("groups inside a lookaround", () => {
  const split = (make, text) => text.split(make());
  test.each([
    [',(?=([^"]*"[^"]*")*[^"]*$)', 'a,"b",'],
    ["a(?=(?:(a)|(b))*$)", "ab"],
    ["a(?=[ab]*(?<last>.)$)", "ab"],
    ["(?<=^(.)(?:(a)|b)*)b", "ab"],
    ["a(?=(?:(?=(.))[ab])*(.)$)", "ab"],
    ["(?=(a)?(?:b|(a))*?$)", "aab"],
  ])("/%s/", (source, unit) => {
    const textOf = (count) => unit.repeat(count / unit.length);
    expect(faults(source, "", split, textOf)).toEqual([]);
    expect(faults(source, "g", (make, text) => execAll(make(), text), textOf)).toEqual([]);
  });
});
