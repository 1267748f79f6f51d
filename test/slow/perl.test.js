// Compares `syntax: "perl"` with Perl, 5.34 or later, and with PCRE2 where `pcre2test` is installed.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { RegexError, regex, validate } from "@regex-aot/engine";
import { expect, test } from "vitest";
import { PERL_MATCHES, PERL_REFUSALS } from "../grammars/support/perl-cases.js";
import { pick } from "../grammars/support/random-pattern.js";
import { RUNS, WAYS } from "../grammars/support/ways.js";
import { seededRandom } from "../support/near-matches.js";

const perl = (args, input) =>
  JSON.parse(execFileSync("perl", args, { input, maxBuffer: 2 ** 30, timeout: 60_000 * Math.max(RUNS, 1) }));
const SCRIPT = fileURLToPath(new URL("match.pl", import.meta.url));
/** See match.pl. */
const askPerl = (cases) => perl([SCRIPT], JSON.stringify(cases));

/**
 * What `askPerl` gives, from PCRE2, for cases without flags whose texts are letters. It leaves out the groups, since
 * version 10.42 sometimes keeps what a call has captured.
 */
function askPcre(cases) {
  // To pcre2test, a lone backslash is the empty text.
  const script = cases.map(([source, , texts]) =>
    [`/${source}/dupnames,aftertext`, ...texts.map((text) => text || "\\"), ""].join("\n"),
  );
  const output = execFileSync("pcre2test", ["-q"], { input: script.join("\n"), maxBuffer: 2 ** 30 });
  return `${output}`.split("\n\n").map((block, index) => {
    if (block.includes("Failed: error")) return null;
    const texts = cases[index][2];
    return [...block.matchAll(/^No match|^ 0: (.*)\n 0\+ (.*)/gm)].map(([, match, after], n) =>
      match === undefined ? null : [texts[n].length - after.length - match.length, match],
    );
  });
}

const perlFlags = (flags = "") => flags.replace("u", "");
const show = JSON.stringify;
const words = (text) => text.trim().split(/\s+/);

/** A match as match.pl prints it. */
function matchOf(re, text) {
  const match = re.exec(text);
  return match && [[...text.slice(0, match.index)].length, ...match.map((group) => group ?? null)];
}

/** The cases that both accept and that give different results, and how many both accept. */
function compare(cases, { ask = askPerl, make = regex, resultOf = matchOf } = {}) {
  const differences = [];
  let compared = 0;
  ask(cases.map(([source, flags, texts]) => [source, perlFlags(flags), texts])).forEach((results, index) => {
    const [source, flags, texts] = cases[index];
    const options = { syntax: "perl", flags: flags.replace("x", ""), verbose: flags.includes("x") };
    const error = validate(source, options);
    if (error) expect(error, source).toBeInstanceOf(RegexError);
    if (error || !results) return;
    compared++;
    const re = make(source, options);
    // Our `$` does not match before a last newline.
    const comparable = (text) => !(source.includes("$") && text.endsWith("\n"));
    const at = texts.findIndex(
      (text, n) => comparable(text) && show(resultOf(re, text)) !== show(results[n]),
    );
    if (at < 0) return;
    const input = JSON.stringify([source, flags, texts[at]]);
    differences.push(`${input}: ${show(resultOf(re, texts[at]))}, not ${show(results[at])}`);
  });
  return { differences, compared };
}

test("the stored matches are Perl's", () => {
  const results = askPerl(PERL_MATCHES.map(([source, text, , flags]) => [source, perlFlags(flags), [text]]));
  PERL_MATCHES.forEach(([source, , expected], index) => {
    const [match] = results[index] ?? [[0, "refused"]];
    expect.soft(match?.slice(1).map((group) => group ?? undefined) ?? null, source).toEqual(expected);
  });
});

test("the stored refusals are valid Perl", () => {
  const results = askPerl(PERL_REFUSALS.map(([source]) => [source, "", []]));
  expect(PERL_REFUSALS.filter((_, index) => !results[index])).toEqual([]);
});

test("every escape of an ASCII character, inside a class and outside", () => {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const texts = [...ascii, "é", "\u0100", "a1", "\x001"];
  // These four are the word anchors of Boost and wxRegEx.
  const escapes = ascii.flatMap((char) =>
    "<>mM".includes(char) ? [] : [`\\${char}`, `\\c${char}`, `\\${char}1`],
  );
  const cases = escapes.flatMap((escaped) =>
    [escaped, `[${escaped}]`, `[^${escaped}]`].flatMap((source) =>
      ["", "u", "x"].map((flags) => [source, flags, texts]),
    ),
  );
  const { differences, compared } = compare(cases);
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(2000);
});

test("every name of a category, a script or a binary property is read as Perl reads it, or refused", () => {
  const names = perl([
    "-MUnicode::UCD=prop_values,prop_value_aliases,prop_aliases",
    "-MJSON::PP",
    "-e",
    `print encode_json [
       (map { my $key = $_; map { prop_value_aliases($key, $_) } prop_values($key) } qw(gc sc)),
       map { prop_aliases($_) } qw(Alpha Upper Lower Title Cased CI Space Hex AHex IDS IDC Dash Math Dia Ext VS
         Any All ASCII Assigned Alnum Word XDigit Blank Cntrl Digit Graph Print Punct),
       map { "Posix$_" } qw(Alpha Alnum Blank Cntrl Digit Graph Lower Print Punct Space Upper Word XDigit)]`,
  ]);
  // Characters whose properties have been the same for many versions of Unicode.
  const texts = [..."aAkKsSfgF1_$-+( \t\n\0\x85\xa0éÉµǅªⅣⓐιΩяЖאب٣क中あア한\u0345\u2028\ue000𝐀😀"];
  const cases = names.flatMap((name) => [
    [`\\p{${name}}`, "", texts],
    [`\\P{Is${name.replaceAll("_", "")}}`, "i", texts],
    [`[^\\p{${name.toLowerCase()}}k]`, "iu", texts],
    [`\\p{sc=${name}}`, "u", texts],
    [`\\p{Category: ${name}}`, "i", texts],
  ]);
  const { differences, compared } = compare(cases);
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(1400);
});

const TOKENS = [
  ...words(String.raw`a a a b b A 1 0 2 - - , . * + ? ? | ^ $ ( ( ) ) ) [ [ ] ] ] [^ { } {2} {1,2} {,2} {,} {1,}
    \\ \ # & : = < > ' _ [a-b] [^a] \. \1 \2 \10 \b \B \w \W \d \s \n \r \] \- \h \H \v \V \R \N \A \z \Z \e \x \x6 \x{61}
    \0 \141 \o{141} \cJ \N{U+61} \pL \PL \p{Lu} \P{Ll} \p{^N} \g1 \g{-1} \k<n> \k{n} (?P=n) (?<n> (?P<n> (?'n' (?: (?= (?!
    (?<= (?<! (?> (?i) (?-i) (?i: (?^) (?s) (?m) (?x) (?xx) (?-x) (?n) (?# (*F) (*pla: [:alpha:] [:^digit:] (a) (a|b) (b)?`),
  ...[" ", " ", "\n", "\\Qa-\\E", "\\Q]*\\E"],
];
const TEXTS = [
  "",
  "a",
  "b",
  "ab",
  "aab-1",
  "AB ab",
  "A\nb\n",
  "a\r\nb\rb",
  "ba,1 2",
  "[a]{2}.",
  "]-^a#",
  "bbaa\t\0",
  "a{,}",
];
const FLAGS = ["", "", "", "i", "m", "s", "u", "x", "imu"];

test("random text is read as Perl reads it, or refused", () => {
  const random = seededRandom(1);
  const soup = () => Array.from({ length: 1 + random(7) }, () => pick(random, TOKENS)).join("");
  const cases = Array.from({ length: 15_000 * RUNS }, () => [
    random(4) ? soup() : `[${soup()}]`,
    pick(random, FLAGS),
    TEXTS,
  ]);
  // Boost's anchors, quoting that match.pl would misread, and a repeated `\R`, of which Perl gives back half.
  const unlike = /\\[<>]|\\\\[QE]|\\R.*[*+?{]/s;
  const { differences, compared } = compare(cases.filter(([source]) => !unlike.test(source)));
  expect(differences.slice(0, 20)).toEqual([]);
  expect(compared).toBeGreaterThan(cases.length / 4);
});

test("random nests of groups, repeats and references match as in Perl, or are refused", () => {
  const random = seededRandom(2);
  const atoms = words(String.raw`a a b b . [ab] \b ^ $ \1 \2 (?i) A`);
  const once = ["", "", "", "?", "??", "?+"];
  const loops = words("* + *? +? *+ {2} {,2} {1,2}?");
  const list = (most, make) => Array.from({ length: random(most + 1) }, make);
  // A loop keeps other captures in Perl, so the groups inside one do not capture.
  const branches = (depth, captures) =>
    [0, ...list(1, () => 0)].map(() => list(3, () => term(depth, captures)).join("")).join("|");
  const term = (depth, captures) => {
    const loop = !random(3);
    const count = pick(random, loop ? loops : once);
    if (!depth || random(2)) return pick(random, atoms) + (random(2) ? count : "");
    const opener = pick(random, captures && !loop ? words("( ( ( (?: (?> (?=") : words("(?: (?: (?> (?!"));
    return `${opener}${branches(depth - 1, captures && !loop)})${count}`;
  };
  const texts = ["", "a", "b", "ab", "ba", "aab", "abab", "bbaA", "a ab", "aaabb"];
  const cases = Array.from({ length: 15_000 * RUNS }, () => [branches(2, true), "", texts]);
  const { differences, compared } = compare(cases);
  expect(differences.slice(0, 20)).toEqual([]);
  expect(compared).toBeGreaterThan(cases.length / 4);
});

/** Rows of groups that share names, call each other and refer to each other. `calls` are the spellings to use. */
function patternsWithCalls(seed, count, calls) {
  const random = seededRandom(seed);
  const atoms = words(String.raw`a a b b . [ab] A \b`);
  const references = words(String.raw`\1 \2 \g{-1} \k<n> \k<n>`);
  // Perl keeps what a possessive group has captured, even after it has backtracked past that group.
  const once = ["", "", "", "", "?", "??"];
  const counts = [...once, ...words("?+ * + *? {2}")];
  const row = (make) => Array.from({ length: 1 + random(2) }, make).join("");
  const branches = (depth) => row(() => term(depth)) + (random(3) ? "" : `|${row(() => term(depth))}`);
  // A loop keeps other captures in Perl, so only atoms and calls are repeated.
  const term = (depth) => {
    if (depth && !random(3)) return group(depth - 1);
    return pick(random, random(8) ? atoms : random(3) ? calls : references) + pick(random, counts);
  };
  const group = (depth) =>
    `${pick(random, words("( ( (?<n> (?<n> (?<n> (?<m> (?: (?i: (?> (?="))}${branches(depth)})${pick(random, once)}`;
  const definitions = () => (random(4) ? "" : `(?(DEFINE)${row(() => group(1))})`);
  const use = () => pick(random, random(2) ? calls : references) + pick(random, counts);
  const texts = ["", "a", "ab", "ba", "aab", "abab", "bbaA", "aAbb", "abaab", "aaabbb", "babbab"];
  return Array.from({ length: count }, () => [
    definitions() +
      (random(4) ? "" : use()) +
      group(1) +
      group(0) +
      row(() => group(0)) +
      use() +
      definitions(),
    "",
    texts,
  ]);
}

const PERL_CALLS = words("(?1) (?2) (?3) (?-1) (?+1) (?&n) (?P>m)");
const PCRE_CALLS = words(String.raw`\g<1> \g'2' \g<-1> \g<+1> \g<n> \g'm'`);
const hasPcre = !spawnSync("pcre2test", ["-version"]).error;

for (const [name, calls, oracle] of [
  ["Perl", PERL_CALLS, {}],
  ["PCRE2", PCRE_CALLS, { ask: askPcre, resultOf: (re, text) => matchOf(re, text)?.slice(0, 2) ?? null }],
]) {
  test.skipIf(name === "PCRE2" && !hasPcre).each(WAYS)(
    `random calls, definitions and shared names match as in ${name} $name, or are refused`,
    (way) => {
      const all = patternsWithCalls(3, 2000 * way.share, calls);
      // On some recursive patterns Perl never returns, so it gets only those that we accept.
      const cases = all.filter(([source]) => !validate(source, { syntax: "perl" }));
      for (const native of ["auto", "never"]) {
        const make = (source, options) => way.make([[source, { ...options, native }]])[0];
        const { differences, compared } = compare(cases, { ...oracle, make });
        expect(differences.slice(0, 20)).toEqual([]);
        expect(compared).toBeGreaterThan(all.length / 8);
      }
    },
  );
}
