import { type CharSet, type Node, sequence, unionAll } from "@regex-aot/syntax";
import { isAssertion } from "../tree/analysis.ts";
import { astralPart } from "../tree/symbol-sets.ts";
import { unitsOf } from "../tree/units.ts";

const MAX_LENGTH = 16;
const MAX_PREFIXES = 48;
/** Repeats that can be empty keep a prefix open, and nested ones multiply the visits. This many are followed. */
const MAX_FORKS = 256;

interface Prefix {
  sets: CharSet[];
  /** Whether what follows the node goes straight on from here. */
  open: boolean;
}

const shortest = (prefixes: Prefix[]): number =>
  prefixes.reduce((least, { sets }) => Math.min(least, sets.length), MAX_LENGTH);

/** Too many prefixes become one for each length, with the union of their sets at each offset. */
const thinned = (prefixes: Prefix[]): Prefix[] => {
  if (prefixes.length <= MAX_PREFIXES) return prefixes;
  const alike = new Map<string, Prefix[]>();
  for (const prefix of prefixes) {
    const key = `${prefix.sets.length} ${prefix.open}`;
    if (!alike.get(key)?.push(prefix)) alike.set(key, [prefix]);
  }
  return [...alike.values()].map((group) => ({
    sets: group[0].sets.map((_, offset) => unionAll(group.map(({ sets }) => sets[offset]))),
    open: group[0].open,
  }));
};

const closed = (prefixes: Prefix[]): Prefix[] => prefixes.map(({ sets }) => ({ sets, open: false }));

const extend = (prefixes: Prefix[], node: Node, left: { forks: number }): Prefix[] => {
  const open = prefixes.filter((prefix) => prefix.open);
  if (!open.length || isAssertion(node)) return prefixes;
  if ((node.kind === "choice" || node.kind === "repeat") && --left.forks < 0) return closed(prefixes);
  const done = prefixes.filter((prefix) => !prefix.open);
  switch (node.kind) {
    case "set": {
      const units = unitsOf(node, false);
      const goesOn = !astralPart(node).length;
      const longer = open.map(({ sets }) => ({
        sets: [...sets, units],
        open: goesOn && sets.length + 1 < MAX_LENGTH,
      }));
      return [...done, ...longer];
    }
    case "sequence":
      return node.items.reduce((current, item) => extend(current, item, left), prefixes);
    case "choice":
      return thinned([...done, ...node.items.flatMap((item) => extend(open, item, left))]);
    case "repeat": {
      let current = open;
      const required = Math.min(node.min, MAX_LENGTH);
      for (let count = 0; count < required; count++) current = extend(current, node.body, left);
      if (required < node.min) return [...done, ...closed(current)];
      if (node.max === node.min) return [...done, ...current];
      const more = extend(current, node.body, left);
      return thinned([...done, ...current, ...(node.max - node.min > 1 ? closed(more) : more)]);
    }
    case "backref":
    case "boundary":
      return closed(prefixes);
    default:
      return extend(prefixes, node.body, left);
  }
};

/** Lists of sets, all equally long, such that every match of the items begins with units from one of them. */
export const prefixesOf = (items: readonly Node[]): CharSet[][] => {
  const prefixes = extend([{ sets: [], open: true }], sequence([...items]), { forks: MAX_FORKS });
  const length = shortest(prefixes);
  return prefixes.map(({ sets }) => sets.slice(0, length));
};
