import { expect, it } from "vitest";
import { ALLOWS_NESTED_NAMES, hostOrNothing } from "../../../test/support/host.js";
import { nearMatches, seededRandom } from "../../../test/support/near-matches.js";
import { randomSource } from "../../../test/support/random-source.js";
import { scaled } from "../../../test/support/runs.js";
import { regex, validate } from "../src/index.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? scaled(2000));
/** Without flag u, even `\u{110000}` is a repeat, and its texts are too long to be of use. */
const LARGE_COUNT = /\{\d{5}/;

it.each(["", "i", "u", "iu"])(
  'reads the corners of the syntax as the host does under flags "%s"',
  (flags) => {
    const random = seededRandom(2);
    const disagreements = [];
    let compared = 0;
    for (let run = 0; run < RUNS; run++) {
      const source = randomSource(random);
      const host = hostOrNothing(source, flags);
      if (!host || LARGE_COUNT.test(source)) continue;
      if (ALLOWS_NESTED_NAMES && validate(source, flags)?.message.startsWith("Duplicate")) continue;
      const re = regex(source, flags);
      for (const text of nearMatches(source, flags, { count: 6, seed: run })) {
        // Under flag u, V8 also tries the middle of a surrogate pair, which the standard does not.
        if (host.unicode && text.codePointAt((host.exec(text)?.index ?? 0) - 1) > 0xffff) continue;
        const [ours, theirs] = [re, host].map((each) => JSON.stringify({ ...each.exec(text) }));
        if (ours !== theirs) disagreements.push({ source, text, ours, theirs });
        compared++;
      }
    }
    expect(disagreements.slice(0, 5)).toEqual([]);
    expect(compared).toBeGreaterThan(RUNS);
  },
);

// Hosts differ from the standard on some of these, so the answers are written out.
it.each([
  ["[\\q{ab|K}]", "iv", "k K \u212a aB", "a"],
  ["\\p{ASCII}", "iv", "s ſ \u212a", "é"],
  ["\\P{Lu}", "iu", "a A 1", ""],
  ["\\P{Lu}", "iv", "1", "a A"],
  ["[^\\P{Lu}]", "iv", "a A", "1"],
  ["[\\p{Lu}--a]", "iv", "b B", "a A"],
  ["[\\w&&[^\\d]]", "iv", "a ſ _", "1 -"],
  ["[\\q{AB|c}--\\q{ab}]", "iv", "c C", "ab AB"],
  ["[\\q{ab|cd}&&[\\q{cd}e]]", "v", "cd", "ab e"],
  ["[^]", "v", "a 😀", "ab"],
  ["[\\p{RGI_Emoji}--\\q{👍🏽}]", "v", "👍 👍🏿 🧟‍♀️", "👍🏽 a"],
  ["(?i:\\w)\\b", "u", "a", "ſ"],
  ["(a)(?i:\\1)\\1", "", "aAa", "aaA Aaa"],
  ["(?-i:[^a])b", "i", "AB", "aB"],
  ["(?i:k|[a])", "", "K a A", "b"],
  ["(?i:a|[^]B)", "", "A bb bB", "b"],
  ["(?-i:b|[^a])", "i", "A B", "a"],
  ["_^|(?-i:A)", "iu", "A", "a"],
])("/%s/%s matches %j, and not %j", (source, flags, good, bad) => {
  const re = regex(source, { flags, whole: true });
  expect(`${good} ${bad}`.split(" ").filter((text) => re.test(text))).toEqual(good.split(" "));
});

it("refuses a group with the name of one that it stands in", () => {
  expect(validate("(?<a>(?<a>)|x)")?.code).toBe("group");
});
