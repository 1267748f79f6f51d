// Guesses at slow texts. Each guess walks the tree to one of its loops, and spells a text that leads there. The pump is
// an end of that text: an iteration of the loop, or the way to it from the start or from an earlier loop. So the pump
// can be read both by this loop and by something else, which is what makes a backtracker slow.

import { contains } from "@regex-aot/runtime";
import {
  ANY_UNIT,
  type CharSet,
  cached,
  children,
  type Node,
  type Pattern,
  type RepeatNode,
  subtract,
} from "@regex-aot/syntax";
import { branchesOf } from "../proofs/heads.ts";
import { alphabetOf } from "./alphabet.ts";
import type { Example } from "./example.ts";

/** A repeat with a lower limit than this is too short to be pumped. */
const LEAST_LOOP = 8;
const NEW_LINE = 10;

type Random = (limit: number) => number;

const seededRandom = (): Random => {
  let state = 1;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
};

/** For each loop, the nodes from the root down to it. */
export const waysToLoops = (node: Node, above: Node[] = []): Node[][] => {
  const way = [...above, node];
  const inner = children(node).flatMap((child) => (child.kind === "set" ? [] : waysToLoops(child, way)));
  return node.kind === "repeat" && node.max >= LEAST_LOOP ? [way, ...inner] : inner;
};

/** What one walk goes by. */
interface Style {
  random: Random;
  /** Picks a member of a set. A walk keeps to a few characters, since a pump has to suit several sets. */
  memberOf(set: CharSet): string;
  /** One in this many optional parts is taken. */
  rarity: number;
}

/** A text that leads to a loop and through it. */
interface Walk {
  lead: string;
  iteration: string;
  /** The places in `lead` from which a pump may start. */
  marks: number[];
}

const walkTo = (
  way: Node[],
  { written }: Pattern<unknown>,
  style: Style,
  spend: (work: number) => void,
): Walk => {
  const { random, memberOf, rarity } = style;
  const groups = new Map<number, string>();
  const marks = [0];
  let text = "";

  const spell = (node: Node): void => {
    spend(2);
    const branches = branchesOf(node, written);
    const start = text.length;
    if (node.kind === "set" && !(branches && random(2))) text += memberOf(node.set);
    else if (branches) spell(branches[random(branches.length)]);
    else if (node.kind === "backref") text += groups.get(node.groups[0]) ?? "";
    else if (node.kind === "boundary") text += random(rarity) ? "" : memberOf(subtract(ANY_UNIT, node.set));
    else if (node.kind === "look") spellLook(node);
    else if (node.kind === "repeat") spellRepeat(node);
    else children(node).forEach(spell);
    if (node.kind === "group") groups.set(node.index, text.slice(start));
  };
  const spellLook = ({ body, behind, negate }: Node & { kind: "look" }): void => {
    const isLineStart = behind && negate && body.kind === "set" && !contains(body.set, NEW_LINE);
    if (isLineStart && random(2)) text += "\n";
    // What a lookahead wants is often spelt by the nodes after it.
    else if (!negate && (behind ? random(4) : !random(3))) spell(body);
  };
  const spellRepeat = ({ body, min, max }: RepeatNode): void => {
    if (max >= LEAST_LOOP) marks.push(text.length);
    let count = min;
    while (count < Math.min(max, min + 2) && !random(rarity)) count++;
    while (count--) spell(body);
    if (max >= LEAST_LOOP) marks.push(text.length);
  };

  way.forEach((node, depth) => {
    if (node.kind === "repeat" && depth < way.length - 1) marks.push(text.length);
    if (node.kind === "sequence") node.items.slice(0, node.items.indexOf(way[depth + 1])).forEach(spell);
  });
  const [lead, leadMarks] = [text, [...marks]];
  const { body } = way.at(-1) as RepeatNode;
  do spell(body);
  while (!random(4));
  return { lead, iteration: text.slice(lead.length), marks: leadMarks };
};

/** Yields guesses for as long as it is asked, the same ones on every run. The first for each loop are the plainest. */
export function* candidatesOf(pattern: Pattern<unknown>, spend: (work: number) => void): Generator<Example> {
  const ways = waysToLoops(pattern.tree);
  const alphabet = alphabetOf(pattern, spend);
  const random = seededRandom();
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const known = new Map<CharSet, number[]>();
  const membersOf = (set: CharSet): number[] =>
    cached(known, set, () => alphabet.filter((char) => contains(set, char)));
  const anyChar = (): string => String.fromCodePoint(pick(alphabet));

  for (let round = 0; ways.length > 0; round++) {
    for (const way of ways) {
      const isPlain = round === 0;
      const favourites: number[] = [];
      const keepsToPlain = isPlain || !random(4);
      const memberOf = (set: CharSet): string => {
        const members = membersOf(set);
        if (members.length === 0) return "";
        const favourite = keepsToPlain ? members[0] : favourites.find((char) => contains(set, char));
        const char = favourite !== undefined && (keepsToPlain || random(8)) ? favourite : pick(members);
        favourites.push(char);
        return String.fromCodePoint(char);
      };
      // What the loop reads must often be read on the way to it too.
      const { body } = way.at(-1) as RepeatNode;
      if (body.kind === "set" && random(2)) memberOf(body.set);
      const rarity = isPlain ? Number.MAX_SAFE_INTEGER : 2 + random(3);
      const { lead, iteration, marks } = walkTo(way, pattern, { random, memberOf, rarity }, spend);

      const cut = (start: number, tail: string) => ({
        prefix: lead.slice(0, start),
        pump: lead.slice(start) + tail,
      });
      const cuts = [cut(lead.length, iteration), cut(0, ""), cut(pick(marks), random(2) ? iteration : "")];
      if (!isPlain) cuts.push(cut(pick([...marks, lead.length]), pick(["", iteration]) + anyChar()));
      // Another branch may match at the very start, and so end the search, as in `^\s+|\s+$`.
      const padded = pick(cuts);
      cuts.push({ ...padded, prefix: (isPlain ? "!" : anyChar()) + padded.prefix });
      // The suffix has to make the match fail. One that ends the loop may need a second character to defeat `$`.
      const stopper = alphabet.find((char) => body.kind === "set" && !contains(body.set, char));
      const stop = stopper === undefined ? "!" : String.fromCodePoint(stopper);
      for (const { prefix, pump } of cuts) {
        if (!pump) continue;
        const suffixes = isPlain
          ? ["!", stop, ""]
          : [pick(["", "!", stop, `${stop}!`, "\n!"]), anyChar() + pick(["", anyChar()])];
        for (const suffix of suffixes) yield { prefix, pump, suffix };
      }
      spend(16);
    }
  }
}
