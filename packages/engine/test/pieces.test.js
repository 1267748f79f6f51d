import { expect, it } from "vitest";
import { HAS_SOUND_CASE_MODIFIERS, hostOrNothing } from "../../../test/support/host.js";
import { nearMatches, seededRandom } from "../../../test/support/near-matches.js";
import { scaled } from "../../../test/support/runs.js";
import { regex } from "../src/index.ts";

// Each of these reads differently under some flag, or beside some other group.
const ATOMS =
  String.raw`a k . ^ $ \b \w \W [^a] (a|B) (?<n>b)? \1 \2 \10 \0 \8 \k \k<n> \c \x6 \u{61} \p{Lu} \P{Ll}
  { } ] 1 😀 [😀] \ud83d [\w-a] [a&&b] [[a]] [\q{ab}] (?<=(.)\1) a* (?!a)`.split(/\s+/);
const FLAGS = ["", "i", "ms", "u", "iu", "v", "imsv"];
const RUNS = Number(process.env.FUZZ_RUNS ?? scaled(1500));

it("a pattern in a template matches as it does alone, whatever flags and groups are around it", () => {
  const random = seededRandom(1);
  const pick = (items) => items[random(items.length)];
  const disagreements = [];
  let matches = 0;
  for (let run = 0; run < RUNS; run++) {
    const source = Array.from({ length: 1 + random(4) }, () => pick(ATOMS)).join(pick(["", "", "|"]));
    const own = pick(FLAGS);
    const flags = `${pick(FLAGS)}y`;
    if (!hostOrNothing(source, own)) continue;
    const alone = regex(source, `${own}y`);
    const inTemplate = regex({ flags })`(?<before>)${/()/}${alone}()`;
    // The host may refuse the copy, but what it takes must mean the same.
    const canAskHost = HAS_SOUND_CASE_MODIFIERS || own.includes("i") === flags.includes("i");
    const copies = [regex(inTemplate, { flags }), canAskHost && hostOrNothing(inTemplate)].filter(Boolean);
    for (const text of nearMatches(source, own, { count: 6, seed: run })) {
      const captures = (re) => {
        re.lastIndex = 0;
        return re.exec(text)?.slice();
      };
      const [whole, ...groups] = captures(alone) ?? [];
      const expected = JSON.stringify(whole === undefined ? whole : [whole, "", "", ...groups, ""]);
      if (expected) matches++;
      for (const re of [inTemplate, ...copies]) {
        if (JSON.stringify(captures(re)) !== expected)
          disagreements.push(`${alone} as ${re} on ${JSON.stringify(text)}`);
      }
    }
  }
  expect(disagreements.slice(0, 10)).toEqual([]);
  expect(matches).toBeGreaterThan(RUNS);
});
