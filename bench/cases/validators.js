import { seededRandom } from "../support/random.js";

const HEX = "0123456789abcdef";
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

function makers(random) {
  const number = (low, high) => low + random(high - low + 1);
  const run = (alphabet, length) => Array.from({ length }, () => alphabet[random(alphabet.length)]).join("");
  return {
    number,
    two: (low, high) => String(number(low, high)).padStart(2, "0"),
    hex: (length) => run(HEX, length),
    word: () => run(LETTERS, number(3, 9)),
    oneOf: (...choices) => choices[random(choices.length)],
  };
}

/** Each validator, and how to make a string that it accepts. */
const VALIDATORS = {
  date: [/^(\d{4})-(\d{2})-(\d{2})$/, (m) => `${m.number(1900, 2099)}-${m.two(1, 12)}-${m.two(1, 28)}`],
  time: [
    /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/,
    (m) => `${m.two(0, 23)}:${m.two(0, 59)}${m.oneOf("", `:${m.two(0, 59)}`)}`,
  ],
  uuid: [
    /^[0-9a-f]{8}-[0-9a-f]{4}-[1-5][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/i,
    (m) => `${m.hex(8)}-${m.hex(4)}-4${m.hex(3)}-a${m.hex(3)}-${m.hex(12)}`,
  ],
  email: [
    /^([\w.%+-]+)@([a-zA-Z0-9.-]+\.[a-zA-Z]{2,})$/,
    (m) => `${m.word()}${m.oneOf("", ".", "_")}${m.word()}@${m.word()}.${m.oneOf("com", "org", "co.uk")}`,
  ],
  url: [
    /^(https?):\/\/([^\s/:?#]+)(?::(\d+))?(\/[^\s?#]*)?(?:\?([^\s#]*))?$/,
    (m) => `${m.oneOf("http", "https")}://${m.word()}.com/${m.word()}${m.oneOf("", `?${m.word()}=1`)}`,
  ],
  ipv4: [
    /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/,
    (m) => Array.from({ length: 4 }, () => m.number(0, 255)).join("."),
  ],
  colour: [/^#([0-9a-f]{6}|[0-9a-f]{3})$/i, (m) => `#${m.hex(m.oneOf(3, 6))}`],
  semver: [
    /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\w.-]+))?(?:\+([\w.-]+))?$/,
    (m) =>
      `${m.number(0, 20)}.${m.number(0, 40)}.${m.number(0, 9)}${m.oneOf("", "", `-beta.${m.number(1, 9)}`)}`,
  ],
  slug: [/^[a-z0-9]+(?:-[a-z0-9]+)*$/, (m) => Array.from({ length: m.number(1, 4) }, m.word).join("-")],
  password: [
    /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)\S{8,64}$/,
    (m) => `${m.word()}${m.word().toUpperCase()}${m.number(10, 9999)}`,
  ],
};

/** 1,000 lines, too many for a branch predictor to learn. In every fourth, a space spoils one character. */
function samples(make) {
  const random = seededRandom(1);
  const from = makers(random);
  const lines = Array.from({ length: 1000 }, (_, index) => {
    const text = make(from);
    const at = random(text.length);
    return index % 4 === 3 ? `${text.slice(0, at)} ${text.slice(at + 1)}` : text;
  });
  return { text: lines.join("\n"), lines: true };
}

/** A row for each of the ten validators. `model` is `test` or `exec`. */
export function validatorRows(model) {
  return Object.entries(VALIDATORS).map(([name, [pattern, make]]) => {
    const expected = model === "test" ? 750 : undefined;
    return { name: `${name}/${model}`, pattern, model, input: samples(make), expected };
  });
}
