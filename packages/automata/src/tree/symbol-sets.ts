import { PAIR_TRAIL, SYMBOL_END } from "@regex-aot/runtime";
import {
  type CharSet,
  CODE_POINT_END,
  intersect,
  look,
  type Node,
  type SetNode,
  setNode,
  subtract,
  UNIT_END,
  union,
} from "@regex-aot/syntax";

export const ASTRAL: CharSet = [0x10000, 0x110000];
export const PAIR_TRAILS: CharSet = [0x110000, 0x110400];
export const ALL_SYMBOLS: CharSet = [0, 0x110400];

/** Holds everywhere but between the halves of a surrogate pair. */
export const notInsidePair = (): Node => look(setNode([PAIR_TRAIL, SYMBOL_END]), false, true);

/** The symbols with which a character of the set can begin. */
export const symbolsOf = ({ set, unicode }: SetNode): CharSet => {
  if (unicode || !(set[set.length - 1] > 0xd800)) return set;
  const leads = intersect(set, [0xd800, 0xdc00]).map((unit) => UNIT_END + (unit - 0xd800) * 0x400);
  const trails = intersect(set, [0xdc00, 0xe000]).map((unit) => PAIR_TRAIL + unit - 0xdc00);
  return union(set, union(leads, trails));
};

/** The code points of the set that take two symbols to match. */
export const astralPart = ({ set, unicode }: SetNode): CharSet =>
  unicode && set[set.length - 1] > UNIT_END ? intersect(set, ASTRAL) : [];

/** For a lookaround that one symbol decides, the symbols that its body accepts. */
export const peekSet = (node: Node): CharSet | undefined => {
  if (node.kind !== "look" || node.body.kind !== "set") return undefined;
  const astral = astralPart(node.body);
  if (!node.behind || !astral.length) return symbolsOf(node.body);
  // From behind, a pair shows only its second half, which does not tell one code point from another.
  return astral[1] - astral[0] === CODE_POINT_END - UNIT_END
    ? union(subtract(node.body.set, ASTRAL), PAIR_TRAILS)
    : undefined;
};
