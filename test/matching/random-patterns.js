// Random patterns over a small alphabet, so that random texts match them in many ways.

import { HAS_DUPLICATE_NAMES, HAS_MODIFIERS, HAS_SOUND_CASE_MODIFIERS } from "../support/host.js";

const MODIFIERS = [...(HAS_SOUND_CASE_MODIFIERS ? ["(?i:", "(?-i:"] : []), "(?s:", "(?m-s:"];

const COMMON = [..."aaabbbcc", ".", "[ab]", "[^a]", "[a-c]", "\\w", "[\\s\\S]"];
const RARE = [..."AB 1_-éſKЖж😀", "\\n", "\\d", "\\s", "\\S", "\\W", "\\D", "[^\\n]", "[b😀]", "[^😀]", "[]"];
const SURROGATES = ["\\ud83d", "\\ude00", "[\\ud800-\\udbff]", "[a-z0-9_.é]", "[^a-c1 ]"];
const UNICODE = [
  "\\p{L}",
  "\\P{Ll}",
  "\\p{Lu}",
  "\\u{1F600}",
  "[\\u{1F600}-\\u{1F64F}a]",
  "\\p{Script=Cyrillic}",
];
const UNICODE_SETS = ["[\\w--a]", "[\\p{L}&&[a-c]]", "[\\q{ab|abc|b}c]", "[[ab]1]"];
const QUANTIFIERS = [
  "*",
  "*",
  "+",
  "+",
  "?",
  "?",
  "{2}",
  "{0,2}",
  "{1,3}",
  "{2,}",
  "{5}",
  "{3,7}",
  "{0}",
  "{6,}",
];
const ASSERTIONS = ["^", "$", "\\b", "\\B"];
const LOOKS = ["(?=", "(?!", "(?<=", "(?<!"];
const COMMON_TEXT = [..."aaaabbbc"];
const RARE_TEXT = [..."AB 1_-éſKkЖж😀😁\n\r", "\ud83d", "\ude00"];

/**
 * A pattern as `{ source, flags }`. The host lacks atomic groups, so `oracle` says the same with a lookahead and a
 * backreference; `hidden` lists the numbers of the groups that this adds.
 */
export function randomPattern(random) {
  const pick = (items) => items[random(items.length)];
  const flags =
    [..."dgims"].filter(() => !random(4)).join("") +
    pick(["", "", "", "u", "u", "v"]) +
    (random(6) ? "" : "y");
  const isRegular = random(2);
  const mayBeAtomic = !isRegular && !random(3);
  // V8 folds the case of set operations otherwise than the standard does.
  const rare = [
    ...RARE,
    ...SURROGATES,
    ...(/[uv]/.test(flags) ? UNICODE : []),
    ...(/^[^i]*v/.test(flags) ? UNICODE_SETS : []),
  ];
  const rarity = pick([2, 5, 20]);
  const names = [];
  const hidden = [];
  let groups = 0;

  const both = (text) => [text, text];
  const joined = (parts, separator) => [0, 1].map((side) => parts.map((part) => part[side]).join(separator));
  const wrapped = (open, inner) => inner.map((text) => `${open}${text})`);

  function atomic(write, backward) {
    const name = `h${++groups}`;
    hidden.push(groups);
    const [ours, theirs] = write();
    return [
      ours,
      backward ? `(?:\\k<${name}>(?<=(?<${name}>${theirs})))` : `(?:(?=(?<${name}>${theirs}))\\k<${name}>)`,
    ];
  }

  function atom(depth, backward) {
    const kind = depth ? random(12) : 11;
    if (kind < 2) return wrapped("(?:", choice(depth - 1, backward));
    if (kind < 4) {
      const name = mayBeAtomic || !random(4) ? `n${groups}` : "";
      groups++;
      if (name) names.push(name);
      return wrapped(name ? `(?<${name}>` : "(", choice(depth - 1, backward));
    }
    if (kind === 4 && mayBeAtomic) {
      const [ours, theirs] = atomic(() => choice(depth - 1, backward), backward);
      return [`(?>${ours})`, theirs];
    }
    if (kind === 5 && HAS_MODIFIERS && !random(3))
      return wrapped(pick(MODIFIERS), choice(depth - 1, backward));
    if (kind === 6 && HAS_DUPLICATE_NAMES && !random(4)) {
      const name = `d${groups}`;
      groups += 2;
      names.push(name);
      return both(`(?:(?<${name}>${pick(COMMON)})|(?<${name}>${pick(COMMON)}))`);
    }
    if (!isRegular && groups && !random(8)) {
      if (names.length) return both(`\\k<${pick(names)}>`);
      if (!mayBeAtomic) return both(`(?:\\${1 + random(groups)})`);
    }
    return both(pick(random(rarity) ? COMMON : rare));
  }

  function term(depth, backward) {
    if (!random(12)) return both(pick(ASSERTIONS));
    if (!random(isRegular ? 30 : 7)) {
      const open = pick(LOOKS);
      return wrapped(open, isRegular || !depth ? both(pick(COMMON)) : choice(depth - 1, open.includes("<")));
    }
    if (random(5) < 3) return atom(depth, backward);
    const quantifier = pick(QUANTIFIERS);
    const repeated = (suffix) => atom(depth, backward).map((text) => text + quantifier + suffix);
    if (!mayBeAtomic || random(3)) return repeated(random(4) ? "" : "?");
    const [ours, theirs] = atomic(() => repeated(""), backward);
    return [`${ours}+`, theirs];
  }

  function choice(depth, backward) {
    const sequence = () =>
      joined(
        Array.from({ length: pick([0, 1, 1, 1, 2, 2, 2, 3, 4]) }, () => term(depth, backward)),
        "",
      );
    return joined(Array.from({ length: pick([1, 1, 1, 2, 2, 3]) }, sequence), "|");
  }

  const [before, after] = [random(6) ? "" : "^", random(6) ? "" : "$"];
  const [source, oracle] = choice(1 + random(3), false).map((text) =>
    before || after ? `${before}(?:${text})${after}` : text,
  );
  return { source, flags, oracle, hidden };
}

export function randomText(random, length) {
  const rarity = [2, 6, 40][random(3)];
  let text = "";
  while (text.length < length) {
    const pool = random(rarity) ? COMMON_TEXT : RARE_TEXT;
    text += pool[random(pool.length)].repeat(random(8) ? 1 : 1 + random(6));
  }
  return text;
}
