// This file also runs in Bun and in browsers, so it imports nothing.

/** A copy that is one flat run of characters, of one byte each where they all fit. */
const flat = (text) => JSON.parse(JSON.stringify(text));

const linesOf = (text) => text.replace(/\r?\n$/, "").split(/\r?\n/);

const FORMS = {
  flat,
  // One character past Latin-1 makes an engine store the whole string at two bytes a character.
  "two-byte": (text) => flat(`${text}\u2192`),
  sliced: (text) => flat(`${text}.`).slice(0, -1),
  mixed: (text, index) => MIXTURE[index % MIXTURE.length](text),
};

/** What one call site of an application meets: cuts of documents, results of `+`, and keys of objects. */
const MIXTURE = [
  FORMS.flat,
  FORMS.sliced,
  (text) => FORMS["two-byte"](text).slice(0, -1),
  (text) => flat(text.slice(0, 1)) + flat(text.slice(1)),
  (text) => Object.keys({ [text]: 0 })[0],
];

/**
 * The strings that a row runs on. `text` is one, or a list. `lines` cuts it into lines. `shape` is how each string is held
 * in memory: `flat`, `two-byte`, `sliced`, `mixed`, or `halves`, a pair that the timed loop joins with `+`.
 */
export function makeInputs(text, { lines = false, shape = "flat" }) {
  const strings = lines ? linesOf(text) : [text].flat();
  if (shape !== "halves") return strings.map(FORMS[shape]);
  return strings.map((string) => {
    const middle = string.length >> 1;
    return [flat(string.slice(0, middle)), flat(string.slice(middle))];
  });
}
