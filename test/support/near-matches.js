// Texts for a pattern, made from regexpp's tree so that a fault in our own parser cannot shape them.
import { RegExpParser } from "@eslint-community/regexpp";

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const CANDIDATES = [...ASCII, ..."\n\r\t\0\u00a0\u2028éßſİяЖα中٣\u212a😀𐐀", "\ud83d", "\ude00"];
const NOISE = [..." \n.,_-0aZ\\\"'(<é😀"];
/** Past this length, repeats take their least count. The host, which is the oracle, can take exponential time. */
const LONG_ENOUGH = 24;

/** A repeatable source of whole numbers from 0 up to but not including `limit`. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

/** The characters on both sides of each edge that a class names. */
function edgesOf(node) {
  if (node.type === "Character") {
    return [-1, 0, 1].map((step) => String.fromCodePoint(Math.min(Math.max(node.value + step, 0), 0x10ffff)));
  }
  return (node.type === "CharacterClassRange" ? [node.min, node.max] : (node.elements ?? [])).flatMap(
    edgesOf,
  );
}

/**
 * A function that writes a text by walking the pattern. Most such texts match, but an assertion may forbid one.
 * A class gives a character of `preferred` if it holds any, and otherwise favours its edges and odd characters.
 */
export function matchWriter(source, flags, random, { preferred = [], repeatsInFive = 3 } = {}) {
  const pick = (items) => items[random(items.length)];
  const tree = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: flags.includes("u"),
    unicodeSets: flags.includes("v"),
  });
  const members = new Map();
  const captured = new Map();
  let text;

  function write(node) {
    const start = text.length;
    if (node.type === "Character") {
      const char = String.fromCodePoint(node.value);
      text += flags.includes("i") && !random(3) ? pick([char.toUpperCase(), char.toLowerCase()]) : char;
    } else if (node.type === "Alternative") {
      node.elements.forEach(write);
    } else if (node.type === "Quantifier") {
      const goesOn = (turn) => turn < node.max && text.length < LONG_ENOUGH && random(5) < repeatsInFive;
      for (let turn = 0; turn < node.min || goesOn(turn); turn++) write(node.element);
    } else if (node.type === "Backreference") {
      text += captured.get([node.resolved].flat()[0]) ?? "";
    } else if (node.type === "Assertion") {
      // What a lookaround asks for may also be written by its neighbours, or be just what it forbids.
      if (node.alternatives && random(4) < (node.negate ? 1 : 2)) write(pick(node.alternatives));
    } else if (node.alternatives) {
      write(pick(node.alternatives));
      captured.set(node, text.slice(start));
    } else {
      if (!members.has(node)) {
        const host = new RegExp(`^${node.raw}$`, flags.replace(/[^isuv]/g, ""));
        const among = (chars) => chars.filter((char) => host.test(char));
        const usual = among(preferred);
        members.set(node, usual.length > 0 ? usual : among([...edgesOf(node), ...CANDIDATES]));
      }
      text += pick(members.get(node)) ?? "";
    }
  }

  return () => {
    text = "";
    captured.clear();
    write(tree);
    return text;
  };
}

/** `count` texts that match `source` or come within an edit or two of it. The same seed gives the same texts. */
export function nearMatches(source, flags, { count = 12, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const sample = matchWriter(source, flags, random);
  const edit = (whole) => {
    const at = random(whole.length + 1);
    const inserted = pick(["", pick(NOISE), pick(CANDIDATES), whole.charAt(at)]);
    return whole.slice(0, at) + inserted + whole.slice(at + (inserted ? random(2) : 1));
  };
  const shapes = [
    sample,
    () => edit(sample()),
    () => pick(NOISE) + sample() + pick(NOISE),
    () => sample().slice(0, -1 - random(3)),
    () => edit(sample()) + pick(NOISE) + sample(),
    () => edit(edit(sample())),
  ];
  return Array.from({ length: count }, (_, index) => shapes[index % shapes.length]());
}
