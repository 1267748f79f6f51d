import { matchWriter, seededRandom } from "../../test/support/near-matches.js";
import { prose, sourceCode } from "../support/texts.js";

/** Of each of the three kinds. Together they are too many for a branch predictor to learn. */
export const INPUTS_OF_A_KIND = 80;
const LONGEST = 100;
const TRIES = 40 * INPUTS_OF_A_KIND;

/** Characters about as often as an application's strings have them. */
const USUAL = [
  ..."abcdefghijklmnopqrstuvwxyzaeinorst".repeat(3),
  ..."ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789".concat(" ".repeat(12)),
  ..."..,,--__//::;=+*#@!?&%$\"'()[]{}<>",
];

let pools;

/** What applications test: words, identifiers, numbers and paths, and lines of prose and of code. */
function everydayStrings() {
  const text = `${prose()}\n${sourceCode()}`;
  const fitting = (strings) => [...new Set(strings)].filter(({ length }) => length > 0 && length <= 80);
  return {
    words: fitting(text.split(/[\s()[\]`'",;]+/)),
    lines: fitting(text.split("\n").map((line) => line.trim())),
  };
}

/**
 * Short strings for a pattern, shuffled: a third match, a third fail but are one edit from a match, and a
 * third are everyday strings that fail. Gives nothing for a pattern that has no such strings, as when it
 * matches everything. The same seed gives the same strings.
 */
export function shortInputs({ source, flags }, seed) {
  pools ??= everydayStrings();
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const host = new RegExp(source, flags);
  const write = matchWriter(source, flags, random, { preferred: USUAL, repeatsInFive: 4 });
  const everyday = () => pick(random(2) ? pools.words : pools.lines);

  /** Half stand inside other text, where the pattern's anchors allow it. */
  function matching() {
    const match = write();
    if (random(2)) return match;
    const around = everyday();
    const at = random(around.length + 1);
    const [before, after] = [around.slice(0, at), around.slice(at)];
    return [before + match + after, match + after, before + match].find((text) => host.test(text)) ?? match;
  }

  function nearlyMatching() {
    const text = matching();
    const found = host.exec(text);
    if (!found) return "";
    // The later of two places, so that an engine has read most of the match when it fails.
    const at = found.index + Math.max(random(found[0].length), random(found[0].length));
    const [before, char] = [text.slice(0, at), pick(USUAL)];
    return before + pick([char + text.slice(at + 1), char + text.slice(at), text.slice(at + 1), ""]);
  }

  function collect(make, matches) {
    const texts = [];
    for (let tries = 0; tries < TRIES && texts.length < INPUTS_OF_A_KIND; tries++) {
      const text = make();
      if (text !== "" && text.length <= LONGEST && host.test(text) === matches) texts.push(text);
    }
    return texts;
  }

  const inputs = [...collect(matching, true), ...collect(nearlyMatching, false), ...collect(everyday, false)];
  if (inputs.length < 3 * INPUTS_OF_A_KIND) return undefined;
  for (let last = inputs.length - 1; last > 0; last--) {
    const other = random(last + 1);
    [inputs[last], inputs[other]] = [inputs[other], inputs[last]];
  }
  return inputs;
}
