import { expect, test } from "vitest";
import { regex } from "../../packages/engine/src/public.ts";
import { randomPattern, randomText } from "../matching/random-patterns.js";
import { hostOrNothing } from "../support/host.js";
import { nearMatches, seededRandom } from "../support/near-matches.js";
import { scaled } from "../support/runs.js";
import { answersOf, answersOfLoop, everySet } from "./loop.js";

const WORDS = [
  "ab",
  "abc",
  "bca",
  "cab",
  "Kab",
  "ſk",
  "Жж",
  "ж1",
  "é_",
  "😀b",
  "-",
  "bb",
  "abcabcabcabcabcabcabcabcabc",
];
/** None of the patterns needs these, so they space the hits out. */
const FILLER = `${"~".repeat(99)}\n`;

/** The shapes that rules take. Unlike a random pattern, most of them hold strings. */
function randomRule(random) {
  const pick = (items) => items[random(items.length)];
  const word = () => pick(WORDS);
  const gap = () =>
    pick(["", "", ".", "\\w{0,3}", "[a-c]{0,40}", "(\\d+)", "[^\\n~]*?", "\\b", "(?:c|1)?", "a{2}"]);
  const shapes = [
    word,
    () => `${word()}|${word()}`,
    () => `${gap()}${word()}${gap()}`,
    () => `${gap()}(${word()}|${word()})${gap()}${word()}`,
    () => `(?${pick(["=", "!", "<=", "<!"])}${word()})${gap()}${pick(["", word()])}`,
    () => `(?<x>[ab]+)${word()}\\k<x>`,
    () => `(?:${word()}${gap()}){1,2}${pick(["", "$"])}`,
    () => `^${gap()}${word()}`,
  ];
  return { source: pick(shapes)(), flags: pick(["", "", "", "i", "iu", "u", "m", "g", "y", "d"]) };
}

function randomList(random) {
  const size = [1, 3, 14, 24, 40][random(5)];
  const rulesInFour = random(5);
  const list = [];
  while (list.length < size) {
    const {
      source,
      flags,
      oracle = source,
    } = random(4) < rulesInFour ? randomRule(random) : randomPattern(random);
    // On a long text, a random pattern with a backreference can run until the step limit. The rules have tamer ones.
    const isTame = !/\\(?:k<n|[1-9])/.test(source);
    if (isTame && oracle === source && hostOrNothing(source, flags)) list.push({ source, flags });
  }
  return list;
}

const withG = (flags) => `g${flags.replace("g", "")}`;

test.each(Array.from({ length: scaled(40) }, (_, seed) => seed))("set %i gives what a loop gives", (seed) => {
  const random = seededRandom(seed);
  const list = randomList(random);
  const sets = everySet(
    `[${list.map(({ source, flags }) => `new RegExp(${JSON.stringify(source)}, "${flags}")`)}]`,
  );
  // Hosts have faults of their own, and can take exponential time. Single patterns are compared with them elsewhere.
  const patterns = list.map(({ source, flags }) => regex(source, { flags: withG(flags), native: "never" }));
  const short = [
    "",
    ...Array.from({ length: 6 }, () => randomText(random, random(16))),
    ...list.flatMap(({ source, flags }) => nearMatches(source, flags, { count: 2, seed })),
  ].filter((text) => text.length < 60);
  const long = () => Array.from({ length: 6 }, () => short[random(short.length)]).join(FILLER.repeat(9));
  // The shared DFA starts only once the set has been given enough text.
  const warmUp = (set) => {
    for (let round = 0; round < 8; round++) set.which(FILLER.repeat(200));
  };
  for (const set of seed % 4 ? Object.values(sets) : []) warmUp(set);
  for (const text of [...short, long()]) {
    const expected = JSON.stringify(answersOfLoop(patterns, text));
    for (const [way, set] of Object.entries(sets)) {
      const actual = JSON.stringify(answersOf(set, text));
      if (actual !== expected)
        expect(JSON.parse(actual), JSON.stringify({ way, list, text })).toEqual(JSON.parse(expected));
    }
  }
});

test.each(Array.from({ length: scaled(20) }, (_, seed) => seed))(
  "rules %i give what the host's loop gives",
  (seed) => {
    const random = seededRandom(1000 + seed);
    // Under flag `u`, V8 can match an empty string inside a surrogate pair, which the standard does not.
    const list = Array.from({ length: 30 }, () => randomRule(random)).filter(
      ({ source, flags }) => !(flags.includes("u") && /^\(\?<?[=!]/.test(source)),
    );
    const sets = everySet(`[${list.map(({ source, flags }) => `/${source}/${flags}`)}]`);
    const patterns = list.map(({ source, flags }) => new RegExp(source, withG(flags)));
    const short = list.flatMap(({ source, flags }) => nearMatches(source, flags, { count: 2, seed }));
    for (const text of [...short, short.join(FILLER.repeat(2))]) {
      const expected = JSON.stringify(answersOfLoop(patterns, text));
      for (const [way, set] of Object.entries(sets))
        expect(JSON.stringify(answersOf(set, text)), `${way}: ${JSON.stringify(list)}`).toBe(expected);
    }
  },
);
