import { createGuide } from "@regex-aot/automata";
import { DEFINITION, type Definition, type PatternObject, type StreamGuide } from "@regex-aot/runtime";
import { parseText, patternText } from "@regex-aot/syntax";

const guides = /*#__PURE__*/ new WeakMap<Definition, StreamGuide>();

/** The runtime engine's guide for a pattern, which all its streams share. */
export const guideOf = (re: PatternObject): StreamGuide => {
  let guide = guides.get(re[DEFINITION]);
  if (!guide) {
    const pattern = parseText(patternText(re));
    if (pattern.partial)
      throw new TypeError(
        'A stream takes no pattern with the option "partial": it waits for the rest of a match itself',
      );
    guide = createGuide(pattern);
    guides.set(re[DEFINITION], guide);
  }
  return guide;
};
