import { RegexError, RegexLimitError, regex, validate } from "@regex-aot/engine";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../support/near-matches.js";
import { pick } from "./support/random-pattern.js";
import { RUNS } from "./support/ways.js";

const words = (text) => text.split(" ");

const COMMON = [
  ...words(
    "a a a b b A 1 0 - - , . * * + ? | ^ $ ( ( ) ) [ [ ] ] [^ { } {2} {1,2} {,2} \\ \\\\ / # & : = é 😀",
  ),
  ...words("[a-b] [^a] \\. \\1 \\b \\w \\n \\] \\-"),
  ...[" ", "\n", "\0", "\u2028", "\ud83d", "\ude00"],
];
const NAMED = words("[:alpha:] [[:digit:]] [:^lower:] [:x:] [: :] [.a.] [[.hyphen.]] [.].] [. [=");
const JAVASCRIPT = words(
  "(?: (?= (?<! (?<n> \\k<n> (?i) (?i: (?> \\d \\x41 \\u0061 \\u{61} \\cA \\c \\p{Lu} -- && \\q{ab}",
);
const BASIC = words("\\( \\( \\) \\) \\{ \\} \\{2\\} \\| \\+ \\? \\< \\>");
const GLOB = words("** **/ /** [! {a,b} {,");

const TOKENS = {
  perl: [
    ...NAMED,
    ...JAVASCRIPT,
    ...words("\\A \\z \\Z \\a \\e \\N \\< \\> \\Q \\E \\x{ \\x{2d} \\x{1F600} \\o{141} (?R) (?("),
    ...words("\\pL \\P{Greek} \\h \\R \\g1 (a)? (?P<n> (?x) (?-i) (?# (*F) (*CHECK:"),
    ...words("(?1) (?-1) (?&n) \\g<1> (?(DEFINE) (?<n>a)"),
  ],
  basic: [...NAMED, ...BASIC],
  grep: [...NAMED, ...BASIC],
  extended: [...NAMED, ...words("\\( \\{ \\< \\> (a|ab)")],
  egrep: [...NAMED, ...words("\\( \\{ \\< \\> (a|ab)")],
  awk: [...NAMED, ...words('\\( \\141 \\0 \\8 \\" \\/ \\a')],
  glob: [...NAMED, ...GLOB],
  wildcard: [...NAMED, ...GLOB],
};
const SWITCHES = words("whole verbose noCaptures notEmpty notBol notEol partial");
const TEXTS = ["", "a", "ab", "aab-1", "A\nb", "b/a,", "é😀 a", "[a]{2}.", "\\^$|\0#"];

const soup = (random, tokens) =>
  Array.from({ length: 1 + random(7) }, () => pick(random, random(3) ? COMMON : tokens)).join("");

const resultsOf = (re) =>
  TEXTS.map((text) => {
    const match = re.exec(text);
    return match && [match.index, ...match];
  });

/** The error, or else the results. */
const outcomeOf = (source, options) => {
  const error = validate(source, options);
  return error ? [error.code, error.offset] : resultsOf(regex(source, options));
};

const hostCopy = (re) => {
  try {
    return new RegExp(re);
  } catch {}
};

describe.each(Object.entries(TOKENS))("the %s grammar", (syntax, tokens) => {
  test("refuses random text with our errors, or gives a source that means the same", () => {
    const random = seededRandom(syntax.length + tokens.length);
    const rounds = 400 * RUNS;
    let accepted = 0;
    let copied = 0;
    for (let round = 0; round < rounds; round++) {
      const source = soup(random, tokens);
      const options = { syntax, flags: pick(random, ["", "", "", "i", "m", "s", "u", "v", "iu"]) };
      for (const name of SWITCHES) if (!random(12)) options[name] = true;
      const label = JSON.stringify({ source, options });
      const error = validate(source, options);
      if (error) {
        expect(error, label).toBeInstanceOf(RegexError);
        expect(error.pattern, label).toBe(source);
        expect(error.offset >= 0 && error.offset < source.length, label).toBe(true);
        continue;
      }
      accepted++;
      const re = regex(source, options);
      const results = resultsOf(re);
      expect(resultsOf(regex(re)), label).toEqual(results);
      // Node 20 has faults under flag v, and under u it finds empty matches inside a surrogate pair.
      const host = !/[uv]/.test(re.flags) && hostCopy(re);
      if (host) expect(resultsOf(host), label).toEqual(results);
      copied += !!host;
    }
    expect(accepted / rounds).toBeGreaterThan(0.2);
    expect(accepted / rounds).toBeLessThan(0.9);
    expect(copied / accepted).toBeGreaterThan(0.3);
  });

  test("takes a long run of any token, or refuses it with our errors", () => {
    for (const token of new Set([...words("* + ? ( [ { | - \\ a{2} [a"), ...tokens])) {
      const error = validate(`a${token.repeat(600)}`, { syntax, whole: true });
      expect(!error || error instanceof RegexError || error instanceof RegexLimitError, token).toBe(true);
    }
  });
});

test("a pattern that Perl and JavaScript read alike means the same in perl as in js", () => {
  const random = seededRandom(1);
  let compared = 0;
  for (let round = 0; round < 1500 * RUNS; round++) {
    const source = soup(random, JAVASCRIPT);
    // Escapes, braces, brackets and astral characters that the two read differently.
    if (/\[[:.=]|\[\^?\]|\\[^bdnw.\]xq-]|\{,|[\ud800-\udfff\u2028]/.test(source)) continue;
    const options = { flags: pick(random, ["", "", "i", "u", "v"]), verbose: !random(4) };
    if (validate(source, options)) continue;
    const label = JSON.stringify({ source, options });
    expect(resultsOf(regex(source, { ...options, syntax: "perl" })), label).toEqual(
      resultsOf(regex(source, options)),
    );
    compared++;
  }
  expect(compared).toBeGreaterThan(200 * RUNS);
});

test("a locale changes nothing in js but ranges", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 300 * RUNS; round++) {
    const source = soup(random, JAVASCRIPT);
    if (/\[.*-|\\$/s.test(source)) continue;
    const options = { flags: pick(random, ["", "", "i", "u", "v"]), verbose: !random(4) };
    const label = JSON.stringify({ source, options });
    expect(outcomeOf(source, { ...options, locale: "en" }), label).toEqual(outcomeOf(source, options));
  }
});
