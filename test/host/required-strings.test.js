import { planRequired, requiredStrings } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { expect, test } from "vitest";
import { hostOrNothing } from "../support/host.js";
import { scaled } from "../support/runs.js";
import { randomPattern, seeded, words } from "./random-patterns.js";

test.each([
  [/Mozilla.{1,200}(GSA)\/\d+/, [["Mozilla"], ["GSA/"]], false],
  [/(?:HTC|htc)[^;]+ Build/, [[" Build"], ["HTC", "htc"]], false],
  [/.*(?:Desire|DesireS|Evo\d+)/, [["Desire", "Evo"]], false],
  [/\w+Bot/i, [["bot"]], true],
  [/\w+[Ss][Pp][Ii][Dd][Ee][Rr]/, [["spider"]], true],
])("%s requires %j", ({ source, flags }, clauses, lowerCase) => {
  expect(planRequired(parsePattern(source, flags))).toEqual([clauses, lowerCase]);
});

test.each([
  ["\\w+\\s*$", {}],
  ["needle|\\d+", {}],
  ["(?:needle)?\\d", {}],
  ["(?!needle)\\d", {}],
  ["needle", { partial: true }],
])("/%s/ with %j requires nothing", (source, options) => {
  expect(planRequired(parsePattern(source, options))).toBeUndefined();
});

test("every text with a match holds the required strings", () => {
  const random = seeded(5);
  const atoms = words`a a b K ab Σ ſ [ab] [Kk] . 😀 \ud83d \w`;
  const chars = [..."aaAbbkK\u212asſΣσςİ😀", "\ud83d"];
  let clauses = 0;
  for (let runs = scaled(3000); runs > 0; runs--) {
    const source = randomPattern(random, atoms, random(3));
    const flags = ["", "i", "u", "iu"][random(4)];
    const host = source.length < 50 && hostOrNothing(source, flags);
    if (!host) continue;
    const { tree } = parsePattern(source, flags);
    for (let texts = 0; texts < 20; texts++) {
      const text = Array.from({ length: random(8) }, () => chars[random(chars.length)]).join("");
      for (const lowerCase of host.test(text) ? [false, true] : []) {
        const screened = lowerCase ? text.toLowerCase() : text;
        for (const clause of requiredStrings(tree, lowerCase)) {
          clauses++;
          const isHeld = clause.some((sought) => screened.includes(sought));
          expect(isHeld, `/${source}/${flags} on ${JSON.stringify(text)} holds one of ${clause}`).toBe(true);
        }
      }
    }
  }
  expect(clauses).toBeGreaterThan(scaled(1000));
});
