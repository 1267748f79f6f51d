import type { CharSet } from "./char-set.ts";
import { isDigit, isLetter, isWordChar, SYNTAX_CHARACTERS } from "./escape.ts";
import { UNICODE, UNICODE_SETS } from "./flags.ts";
import { propertyTest } from "./properties.ts";
import { eat, MARK_FRAGILE, mark, peek, type Reader, readChar, readNumber } from "./reader.ts";

export const WORD: CharSet = [48, 58, 65, 91, 95, 96, 97, 123];

/** Reads what follows `\u`, or returns NaN. */
const readUnicodeEscape = (reader: Reader, unicode: unknown): number => {
  if (unicode && eat(reader, "{")) {
    const char = readNumber(reader, 16);
    return char < 0x110000 && eat(reader, "}") ? char : NaN;
  }
  const lead = readNumber(reader, 16, 4, 4);
  const end = reader.at;
  if (unicode && lead >> 10 === 0x36 && eat(reader, "\\u")) {
    const trail = readNumber(reader, 16, 4, 4);
    if (trail >> 10 === 0x37) return (lead << 10) + trail - 0x35fdc00;
    reader.at = end;
  }
  return lead;
};

/** Reads a group's name and the `>` after it. */
export const readName = (reader: Reader, code: "group" | "backref"): string => {
  let name = "";
  do {
    const start = reader.at;
    const char = eat(reader, "\\u") ? readUnicodeEscape(reader, true) : readChar(reader, true);
    const text = char >= 0 ? String.fromCodePoint(char) : "";
    const valid =
      char > 127
        ? propertyTest(name ? "IDC" : "IDS")(text) || (name && "\u200c\u200d".includes(text))
        : text === "$" || (isWordChar(text) && (name || !isDigit(text)));
    if (!valid) reader.fail("Invalid group name", code, start);
    name += text;
  } while (!eat(reader, ">"));
  return name;
};

/** Reads one character, plain or escaped. */
export const readCharacter = (reader: Reader, inClass?: boolean): number => {
  const start = reader.at;
  const unicode = reader.mode & UNICODE;
  if (!eat(reader, "\\")) return readChar(reader, unicode);

  const letter = peek(reader) ?? reader.fail("Trailing backslash", "escape", start);
  const next = peek(reader, 1);
  const itself = readChar(reader, unicode);
  const control = "btnvfr".indexOf(letter);
  const char =
    control >= 0
      ? 8 + control
      : letter === "x"
        ? readNumber(reader, 16, 2, 2)
        : letter === "u"
          ? readUnicodeEscape(reader, unicode)
          : letter === "c" && (isLetter(next) || (inClass && !unicode && (isDigit(next) || next === "_")))
            ? readChar(reader, false) % 32
            : NaN;
  if (char >= 0) return char;

  if (letter === "k" && !reader.known) {
    reader.unresolved = true;
    return itself;
  }
  const punctuation = inClass ? (reader.mode & UNICODE_SETS ? "&-!#%,:;<=>@`~" : "-") : "";
  const valid = unicode
    ? (SYNTAX_CHARACTERS + punctuation).includes(letter) || (letter === "0" && !isDigit(next))
    : letter !== "k" || !reader.known?.some((name) => name);
  if (!valid) reader.fail("Invalid escape", "escape", start);
  if (!isWordChar(letter)) return itself;

  // Annex B: an octal escape, a backslash that stands for itself, or a letter or digit that does.
  if (letter < "8" || letter === "c") reader.at--;
  const legacy = letter < "8" ? readNumber(reader, 8, 1, letter < "4" ? 3 : 2) : letter === "c" ? 92 : itself;
  return mark(reader, MARK_FRAGILE, start, legacy);
};
