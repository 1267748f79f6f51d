// FUZZ_RUNS and FUZZ_SEED make a longer or a different run.
import { RegExpParser } from "@eslint-community/regexpp";
import { RegexError, RegexLimitError } from "@regex-aot/runtime";
import { expect, it } from "vitest";
import { seededRandom } from "../../../test/support/near-matches.js";
import { randomSource } from "../../../test/support/random-source.js";
import { scaled } from "../../../test/support/runs.js";
import { parsePattern } from "../src/index.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? scaled(10_000));
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const oracle = new RegExpParser({ ecmaVersion: 2025 });

/** Whether regexpp accepts `source`, once each extension that stops it has been put in standard syntax. */
function isValid(source, flags) {
  const mode = { unicode: flags === "u", unicodeSets: flags === "v" };
  let text = source.replace(/^(\(\?i\))+/, "");
  for (;;) {
    try {
      return !!oracle.parsePattern(text, 0, text.length, mode);
    } catch ({ message, index }) {
      if (message.endsWith("Invalid group") && text.startsWith("?>", index)) {
        text = `${text.slice(0, index)}?:${text.slice(index + 2)}`;
      } else if (message.endsWith("Nothing to repeat") && text[index - 1] === "+") {
        // A possessive mark is valid just where a lazy one is.
        text = `${text.slice(0, index - 1)}?${text.slice(index)}`;
        if (text[index - 2] === "(") return false;
      } else return false;
    }
  }
}

it.each(["", "u", "v"])('accepts what regexpp accepts, and the extensions, under flags "%s"', (flags) => {
  const random = seededRandom(SEED);
  const disagreements = new Set();
  let accepted = 0;
  for (let run = 0; run < RUNS; run++) {
    const source = randomSource(random);
    let refused = false;
    try {
      parsePattern(source, flags);
      accepted++;
    } catch (error) {
      if (error instanceof RegexLimitError) continue;
      if (!(error instanceof RegexError)) throw new Error(`On ${JSON.stringify(source)}`, { cause: error });
      expect(error.pattern === source && error.offset >= 0 && error.offset <= source.length, source).toBe(
        true,
      );
      refused = true;
    }
    if (refused === isValid(source, flags)) disagreements.add(source);
  }
  expect([...disagreements].sort((a, b) => a.length - b.length).slice(0, 20)).toEqual([]);
  expect(accepted / RUNS).toBeGreaterThan(0.2);
  expect(accepted / RUNS).toBeLessThan(0.8);
});
