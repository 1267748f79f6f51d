import { contains } from "@regex-aot/runtime";
import { groupsIn } from "@regex-aot/syntax";

class OverLimit extends Error {}

/**
 * The standard's backtracking matcher, on the branches as they were written. A step is a test of one character or
 * boundary, or an iteration refused for being empty. It stops at `limit`.
 */
function attempter({ tree, written }, text, run) {
  const step = () => {
    if (++run.steps > run.limit) throw new OverLimit();
    return true;
  };
  const charAt = (at, unicode, backward) => {
    if (!backward) return unicode ? text.codePointAt(at) : text.charCodeAt(at);
    return unicode && text.codePointAt(at - 2) > 0xffff ? text.codePointAt(at - 2) : text.charCodeAt(at - 1);
  };
  const holds = (set, char) => char >= 0 && contains(set, char);

  const match = (node, at, groups, backward, next) => {
    const inner = (child, from, found, then) => match(child, from, found, backward, then);
    const branches = node.kind === "choice" ? node.items : written.merged.get(node);
    if (branches) return branches.some((branch) => inner(branch, at, groups, next));
    switch (node.kind) {
      case "set": {
        const char = charAt(at, node.unicode, backward);
        return (
          step() && holds(node.set, char) && next(at + (char > 0xffff ? 2 : 1) * (backward ? -1 : 1), groups)
        );
      }
      case "sequence": {
        const items = backward ? node.items.toReversed() : node.items;
        const from = (index) => (here, found) =>
          index < items.length ? inner(items[index], here, found, from(index + 1)) : next(here, found);
        return from(0)(at, groups);
      }
      case "group":
        return inner(node.body, at, groups, (end, found) =>
          next(end, { ...found, [node.index]: text.substring(at, end) }),
        );
      case "repeat": {
        const cleared = Object.fromEntries(groupsIn(node).map((index) => [index, undefined]));
        const loop = (count, here, found) => {
          const iterate = () =>
            inner(node.body, here, { ...found, ...cleared }, (end, after) =>
              end === here && count >= node.min ? !step() : loop(count + 1, end, after),
            );
          if (count < node.min) return iterate();
          if (count === node.max) return next(here, found);
          return node.lazy ? next(here, found) || iterate() : iterate() || next(here, found);
        };
        return loop(0, at, groups);
      }
      case "boundary": {
        const [before, after] = [at - 1, at].map((index) => holds(node.set, text.charCodeAt(index)));
        return step() && (before !== after) !== node.negate && next(at, groups);
      }
      case "look": {
        let inside;
        match(node.body, at, groups, node.behind, (_, found) => (inside = found));
        return !inside === node.negate && next(at, inside ?? groups);
      }
      case "backref": {
        const copy = groups[node.groups[0]] ?? "";
        const from = backward ? at - copy.length : at;
        for (let index = 0; index < copy.length; index++) {
          if (step() && text[from + index] !== copy[index]) return false;
        }
        return next(backward ? from : at + copy.length, groups);
      }
    }
  };

  return (at) => {
    let end = -1;
    match(tree, at, {}, false, (reached) => {
      end = reached;
      return true;
    });
    return end;
  };
}

/** The steps of one search from `from`, or with `use` "loop" of all searches, and the matches as pairs of offsets. */
export function countSteps(pattern, text, use, { from = 0, limit = Infinity } = {}) {
  const run = { steps: 0, limit, matches: [] };
  const attempt = attempter(pattern, text, run);
  try {
    for (let at = from; at <= text.length; ) {
      const end = attempt(at);
      if (end >= 0) run.matches.push([at, end]);
      if (use === "search" && (end >= 0 || pattern.flags.includes("y"))) break;
      at = end > at ? end : at + (pattern.flags.includes("u") && text.codePointAt(at) > 0xffff ? 2 : 1);
    }
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
  }
  return run;
}

/** The most that `score` gives for any text of about `length` that a search finds: by pumping, then by small changes. */
export function worstText(random, alphabet, length, score, tries) {
  const word = (most) =>
    Array.from({ length: random(most + 1) }, () => alphabet[random(alphabet.length)]).join("");
  const pumped = (pump) => pump.repeat(length).slice(0, length);
  const overwrite = (text, at, part) =>
    (text.slice(0, at) + part + text.slice(at + part.length)).slice(0, length);
  let worst = { text: "", score: -Infinity };
  for (let round = 0; round < tries; round++) {
    const { text: best } = worst;
    const text =
      round < tries / 2
        ? overwrite(overwrite(pumped(alphabet[round] ?? (word(3) || "a")), 0, word(2)), length - 1, word(1))
        : overwrite(best, random(length), random(2) ? word(2) : pumped(word(2)).slice(random(length)));
    const value = score(text);
    if (value >= worst.score) worst = { text, score: value };
  }
  return worst;
}
