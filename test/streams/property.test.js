// Random patterns, texts and cuts, against the whole text.
import { describe, expect, test } from "vitest";
import { regex, search } from "../../packages/engine/src/public.ts";
import { randomPattern, randomText } from "../matching/random-patterns.js";
import { seededRandom } from "../support/near-matches.js";
import { scaled } from "../support/runs.js";
import { piecesOf, WAYS } from "./ways.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? scaled(400));
const TEMPLATE = "<$&|$1|$<n0>$$>";
const LONE_SURROGATE = /\p{Surrogate}/u;

function cut(random, whole) {
  const longest = [1, 2, 5, 30][random(4)];
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + random(longest + 1)));
  return chunks;
}

const dataOf = (match) => [match.index, [...match], match.groups, match.indices, match.indices?.groups];

function matchesIn(re, text) {
  const matches = [];
  for (let match = search(re, text); match; match = match.next()) matches.push(match);
  return matches;
}

/** A backreference may pass the step limit, on the whole text or on a part of it. */
function unlessTooComplex(work) {
  try {
    work();
  } catch (error) {
    if (error.code !== "complexity") throw error;
  }
}

const replaced = (text, matches) =>
  matches.map((match) => match.prefix + match.format(TEMPLATE)).join("") + (matches.at(-1)?.suffix ?? text);

function randomCall(random) {
  const { source, flags } = randomPattern(random);
  const native = random(2) ? "never" : "auto";
  // The POSIX rules and `notEmpty` take matchers of their own.
  if (!random(8)) {
    const piece = () => ["a", "b", "(a|ab)", "(b*)", "[^a]", "c?", "(a|b)+", "$", "(ab|a)*"][random(9)];
    return [piece() + piece() + piece(), { syntax: "extended", native }];
  }
  return [source, random(12) ? { flags, native } : { flags, native, notEmpty: true }];
}

describe.each(WAYS)("%s", (_way, evaluate) => {
  test("a stream gives what the whole text gives, however it is cut", () => {
    let matchCount = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const random = seededRandom(seed);
      const [source, options] = randomCall(random);
      const call = `regex(${JSON.stringify(source)}, ${JSON.stringify(options)})`;
      const whole = regex(source, { ...options, native: "never" });
      const [searching, replacing] = evaluate(
        `[() => searchStream(${call}), () => replaceStream(${call}, ${JSON.stringify(TEMPLATE)})]`,
      );
      const compare = () => {
        const text = randomText(random, random(30));
        const isWellFormed = !LONE_SURROGATE.test(text);
        const chunks = cut(random, isWellFormed && random(2) ? Buffer.from(text) : text);
        const where = `seed ${seed}: ${call} on ${JSON.stringify(chunks)}`;
        const matches = matchesIn(whole, text);
        matchCount += matches.length;
        expect(piecesOf(searching(), chunks).flat().map(dataOf), where).toEqual(matches.map(dataOf));
        const pieces = piecesOf(replacing(), chunks);
        const result = replaced(text, matches);
        expect(pieces.join(""), where).toBe(result);
        // Pieces are encoded one by one, so none may end inside a pair.
        expect(
          Buffer.concat(pieces.map((piece) => Buffer.from(piece))).equals(Buffer.from(result)),
          where,
        ).toBe(true);
      };
      unlessTooComplex(() => {
        for (let round = 0; round < 8; round++) compare();
      });
    }
    expect(matchCount).toBeGreaterThan(RUNS);
  });
});

test("any bytes give the text, or the place of the fault, that TextDecoder finds", () => {
  const passing = WAYS[0][1]('() => replaceStream(regex`[]`, "")');
  const BYTES = [0x61, 0x80, 0x9f, 0xa0, 0xbd, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff];
  const CHARACTERS = [..."aé\ufffd\ufeff€😀"].map((char) => [...Buffer.from(char)]);
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const longestValid = (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      return longestValid(bytes.subarray(0, -1));
    }
  };
  for (let seed = 0; seed < 5 * RUNS; seed++) {
    const random = seededRandom(seed);
    const part = () => (random(4) ? CHARACTERS[random(6)].slice(0, random(8) ? 4 : -1) : BYTES[random(14)]);
    const bytes = Uint8Array.from(Array.from({ length: random(7) }, part).flat());
    const valid = longestValid(bytes);
    const stream = passing();
    const result = { output: "" };
    try {
      for (const chunk of cut(random, bytes)) result.output += stream.write(chunk);
      result.output += stream.end();
    } catch ({ output, offset, byteOffset }) {
      Object.assign(result, { output: result.output + output, offset, byteOffset });
    }
    const byteOffset = Buffer.byteLength(valid);
    const fault = byteOffset < bytes.length ? { offset: valid.length, byteOffset } : {};
    expect(result, `${bytes}`).toEqual({ output: valid, ...fault });
  }
});
