import {
  consumedSymbols,
  isAnchored,
  lengthOf,
  MAX_WALKED_SHARE,
  NO_UNIT,
  shareOf,
  strideOf,
  unitsOfSymbols,
} from "@regex-aot/automata";
import { type CharSet, intersect, type Node } from "@regex-aot/syntax";
import { unitAt } from "../../emit/read.ts";
import type { Scope } from "../../emit/scope.ts";
import { setTest } from "../../emit/set-test.ts";
import { type PrefilterCode, prefilterCode } from "../../prefilter/prefilter.ts";
import { when } from "./context.ts";
import type { Knowledge } from "./reader.ts";

/** For a pattern that ends where the text does: moves `start` up to where a match could begin. */
const startFromEnd = (tree: Node, scope: Scope): string[] => {
  const [, max] = lengthOf(tree);
  if (max < Infinity) return [`if (start < n - ${max}) start = n - ${max};`];
  const units = unitsOfSymbols(consumedSymbols(tree));
  if (shareOf(units) > MAX_WALKED_SHARE) return [];
  const belongs = setTest(units, unitAt("start - 1"), scope, { end: NO_UNIT });
  return [`for (start = n; start > from && ${belongs}; ) start--;`];
};

export interface SearchLoop {
  /** Opens the loop `search`, and leaves `i` at a start that is worth an attempt. */
  opening: string[];
  known: Knowledge;
  prefilter?: PrefilterCode;
}

/** The loop over the starts of a match, whose first unit is one of `first`. */
export const searchLoop = (tree: Node, first: CharSet, mayUseSimd: boolean, scope: Scope): SearchLoop => {
  const [min] = lengthOf(tree);
  const last = min ? `n - ${min}` : "n";
  const fromEnd = isAnchored(tree, false) ? startFromEnd(tree, scope) : [];
  const prefilter = fromEnd.length ? undefined : prefilterCode(tree, scope, { mayUseSimd });
  const read = `next = ${unitAt("start")}`;
  const misfits = min ? setTest(first, "next", scope, { end: NO_UNIT, negate: true }) : "false";
  const filtered = [
    `if (start < 0 || start > ${last}) break;`,
    ...(min ? [`${read};`] : []),
    ...when(misfits, ["continue;"]),
  ];

  /** Without a prefilter, a tight loop finds the next unit that can begin a match. */
  const unfiltered = (): string[] => {
    if (misfits === "false") return min ? [`${read};`] : [];
    const stride = strideOf(tree);
    if (!stride) return [`for (${read}; ${misfits}; ${read}) if (++start > ${last}) break search;`];
    const ahead = unitAt(`start + ${stride.length - 1}`);
    return [
      "for (;;) {",
      `if (${setTest(stride.units, ahead, scope, { end: NO_UNIT, negate: true })}) start += ${stride.length};`,
      `else if (${setTest(first, unitAt("start"), scope, { end: NO_UNIT, keepIn: "next" })}) break;`,
      "else start++;",
      `if (start > ${last}) break search;`,
      "}",
    ];
  };

  const [far, near] = [prefilter?.advanceFar?.(), prefilter?.advanceNear?.()];
  let advance = near ? [...near, ...filtered] : unfiltered();
  if (far && near) advance = ["if (isLong) {", ...far, "} else {", ...near, "}", ...filtered];
  else if (far) advance = ["if (isLong) {", ...far, ...filtered, "} else {", ...advance, "}"];
  return {
    prefilter,
    known: min ? { held: true, ahead: intersect(first, [0, NO_UNIT]) } : {},
    opening: [
      "let start = from;",
      ...fromEnd,
      ...(prefilter?.prepare ?? []),
      `search: for (; start <= ${last}; start++) {`,
      ...advance,
      "i = start;",
    ],
  };
};
