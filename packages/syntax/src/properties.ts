import { type CharSet, CODE_POINT_END } from "./char-set.ts";

/** Only names that the host accepts get in, which bounds it. */
const sets = /*#__PURE__*/ new Map<string, CharSet>();

/** From and to where no property changes: ideographs, Hangul syllables, surrogates and private use. */
export const UNIFORM: Record<number, number> = {
  13312: 0x4db0,
  19968: 0x9fa0,
  44032: 0xd7a0,
  55296: 0xe000,
  57344: 0xf900,
};

export const cached = <Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value =>
  cache.get(key) ?? (cache.set(key, make()).get(key) as Value);

/** Rising characters, each of which speaks for those left out after it. */
const sampleText = (): string => {
  let text = "";
  for (let char = 0; char < 0x10000; char = UNIFORM[char] ?? char + 1) text += String.fromCharCode(char);
  const trails = Array.from({ length: 1024 }, (_, index) => String.fromCharCode(0xdc00 + index));
  for (let block = 0; block < 1024; block++) {
    const lead = String.fromCharCode(0xd800 + block);
    // Properties do not change in the first 41 blocks of plane 2. From plane 4 on, they do only among the
    // tags and at the last two characters of a plane.
    const varies = block < 192 ? block < 64 || block > 104 : block === 832;
    text += lead + (varies ? trails : block % 64 > 62 ? [trails[0], trails[1022]] : [trails[0]]).join(lead);
  }
  return text;
};

/** The characters of `\p{name}`, as the host knows them. Throws if it knows no such property. */
export const propertySet = (name: string): CharSet =>
  cached(sets, name, () => {
    const runs = new RegExp(`\\p{${name}}+`, "gu");
    const text = sampleText();
    return [...text.matchAll(runs)].flatMap(({ index, 0: run }) =>
      [index, index + run.length].map((edge) => text.codePointAt(edge) ?? CODE_POINT_END),
    );
  });

/** Whether a text is a member of `\p{name}`. Throws if the host knows no such property. */
export const propertyTest = (name: string, flag = "u"): ((text: string) => boolean) => {
  // Without the group, JavaScriptCore accepts some strings that are no members.
  const whole = new RegExp(`^(?:\\p{${name}})$`, flag);
  return (text) => whole.test(text);
};
