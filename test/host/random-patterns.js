/** A seeded source of whole numbers below a limit. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export const words = (text) => text.raw[0].trim().split(/\s+/);

const ASSERTIONS = words`^ $ \b \B`;
const OPENERS = words`(?: (?: (?: ( ( ( (?= (?! (?<= (?<!`;
const QUANTIFIERS = words`* * * + + ? *? +? ?? {2} {0,2} {1,3}? {2,} {0,40} {0}`;

/** A source made of `atoms` and every kind of group, assertion and quantifier. It is nearly always valid. */
export function randomPattern(random, atoms, maxDepth = 3) {
  const pick = (items) => items[random(items.length)];
  const several = (most, make) => Array.from({ length: 1 + random(most) }, make);
  let groups = 0;
  const term = (depth) => {
    if (!random(8)) return pick(ASSERTIONS);
    const quantifier = random(5) < 2 ? pick(QUANTIFIERS) : "";
    if (groups && !random(10)) return `\\${1 + random(groups)}${quantifier}`;
    if (!depth || random(3)) return pick(atoms) + quantifier;
    const opener = pick(OPENERS);
    if (opener === "(") groups++;
    const isLook = opener.length > 1 && opener !== "(?:";
    return `${opener}${branches(depth - 1)})${isLook && (opener[3] || random(4)) ? "" : quantifier}`;
  };
  const branch = (depth) => (random(12) ? several(3, () => term(depth)).join("") : "");
  const branches = (depth) => several(random(2) ? 1 : 3, () => branch(depth)).join("|");
  return branches(maxDepth);
}

const FEW_TEXTS = words`a [ab] a|b a|a \n|[ab]? ab|a [\n\x20] \x20? (?:a|\n)[ab] a?? (?:|a)? a[]|b (a)|b`;

/** A source in which a backreference reads a group that can hold only a few texts. */
export function randomQuoting(random, atoms) {
  const pick = (items) => items[random(items.length)];
  // These parts capture nothing, so the group keeps its number.
  const part = (more = []) =>
    `(?:${randomPattern(random, [...atoms, ...more], random(2)).replace(/\((?!\?)/g, "(?:")})`;
  const quoted = `(${pick(FEW_TEXTS)})${pick(["", "", "", "?"])}${part(["\\1", "\\1"])}\\1`;
  const [open, close] = pick([
    ["", ""],
    ["", ""],
    ["(?:", ")+"],
    ["(?=", ")"],
    ["(?<=", ")"],
    ["(?:", "|b)"],
  ]);
  return `${random(2) ? part() : ""}${open}${quoted}${close}${pick(["", "", "\\1", "$"])}`;
}
