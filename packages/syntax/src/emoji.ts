import { membersOf } from "./char-set.ts";
import { cached, propertySet, propertyTest } from "./properties.ts";

const JOINER = "\u200d";
const STYLE = "\ufe0f";

const lists = /*#__PURE__*/ new Map<string, string[]>();

const charsOf = (name: string): string[] =>
  membersOf(propertySet(name)).map((char) => String.fromCodePoint(char));

const tagsOf = (code: string): string =>
  String.fromCodePoint(...[...`gb${code}\x7f`].map((char) => 0xe0000 + char.charCodeAt(0)));

/**
 * The members of a property of strings, all of which are emoji. Throws if the host knows no such property.
 * A host cannot list them, so this proposes every shape that they take, and keeps what it accepts.
 */
export const propertyStrings = (name: string): string[] =>
  cached(lists, name, () => {
    let accepts = propertyTest(name, "v");
    const found = new Set<string>();
    /** Proposes each way to join one string from every list. */
    const propose = (parts: Iterable<string>[], text = "", depth = 0): void => {
      if (parts[depth]) for (const part of parts[depth]) propose(parts, text + part, depth + 1);
      else if (accepts(text)) found.add(text);
    };
    const [all, bases, tones, letters] = ["Emoji", "EBase", "EMod", "RI"].map(charsOf);
    const anyTone = ["", ...tones];
    const people = "👨👩🧑👦👧🧒🫱🫲";

    propose([all, ["", STYLE]]);
    propose(["#*0123456789", STYLE, "\u20e3"]);
    propose([bases, tones]);
    propose([letters, letters]);
    propose(["🏴", ["eng", "sct", "wls"].map(tagsOf)]);
    if (accepts(`👨${JOINER}👦`)) {
      // The host answers several times as fast for this narrower property.
      accepts = propertyTest("RGI_Emoji_ZWJ_Sequence", "v");
      const heads = [..."👨👩🧑🍄🍋🏴🐈🐕🐦🐻😮😵😶🙂", ...[..."⛓❤🏳👁"].map((char) => char + STYLE)];
      const links = [`❤${STYLE}`, `❤${STYLE}${JOINER}💋`, ..."🤝🐰\u{1faef}👨👩🧑"].map(
        (link) => link + JOINER,
      );
      propose([heads, JOINER, propertyStrings("Basic_Emoji")]);
      propose([all, ["", STYLE], JOINER, "♀♂➡", STYLE]);
      propose([people, anyTone, JOINER, ["", ...links], people, anyTone]);
      // The loop also reaches what it adds, so a skin tone, a direction and a child can pile up.
      for (const text of found) {
        if (!text.includes(JOINER)) continue;
        const [first, ...rest] = text;
        propose([first, tones, [rest.slice(+(rest[0] === STYLE)).join("")]]);
        propose([[text], JOINER, [`➡${STYLE}`, ..."👦👧🧒"]]);
      }
    }
    return [...found];
  });
