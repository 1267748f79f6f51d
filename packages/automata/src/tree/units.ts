import {
  type CharSet,
  intersect,
  type LookNode,
  overlaps,
  type SetNode,
  sizeOf,
  subtract,
  union,
} from "@regex-aot/syntax";
import { astralPart } from "./symbol-sets.ts";

/** In a set of code units, stands for the edge of the text. */
export const NO_UNIT = 0x10000;
export const UNITS_AND_EDGE: CharSet = [0, 0x10001];
export const TRAIL_SURROGATES: CharSet = [0xdc00, 0xe000];
export const SURROGATES: CharSet = [0xd800, 0xe000];

/** Whether reading by code unit would give another result than the set's own way of reading. */
export const takesPairs = (node: SetNode): boolean =>
  node.unicode && (astralPart(node).length > 0 || overlaps(node.set, SURROGATES));

/** The code units with which a character of the set can begin, or with `backward`, end. */
export const unitsOf = (node: SetNode, backward: boolean): CharSet => {
  const astral = astralPart(node);
  if (!astral.length) return node.set;
  const leads = [0xd7c0 + (astral[0] >> 10), 0xd7c1 + ((astral[astral.length - 1] - 1) >> 10)];
  return union(intersect(node.set, [0, NO_UNIT]), backward ? TRAIL_SURROGATES : leads);
};

/** The code units that a set of symbols can stand for. */
export const unitsOfSymbols = (symbols: CharSet): CharSet =>
  symbols[symbols.length - 1] > NO_UNIT ? union(intersect(symbols, [0, NO_UNIT]), SURROGATES) : symbols;

/** Looking for each of this many units with `indexOf` still beats reading a long text unit by unit. */
export const MAX_SOUGHT_UNITS = 5;

/** The units that end a run of the set, if they are few enough to look for. */
export const stopsOf = (set: CharSet): CharSet | undefined => {
  const stops = subtract([0, NO_UNIT], set);
  return sizeOf(stops) <= MAX_SOUGHT_UNITS && !overlaps(stops, SURROGATES) ? stops : undefined;
};

/** For a lookaround that one code unit decides, the units with which it holds. */
export const peekedUnits = ({ body, negate }: LookNode): CharSet | undefined => {
  if (body.kind !== "set" || takesPairs(body)) return undefined;
  return negate ? subtract(UNITS_AND_EDGE, body.set) : body.set;
};
