import { keepingStatics } from "@regex-aot/runtime";
import { children, intersect, type Node, overlaps, type Pattern, sizeOf, someNode } from "@regex-aot/syntax";
import { isAnchored, isUnicode, lengthOf } from "../tree/analysis.ts";
import { ASTRAL } from "../tree/symbol-sets.ts";
import { SURROGATES } from "../tree/units.ts";
import { compilesSlowly } from "./compile-work.ts";
import { extentOf } from "./extent.ts";

// Hosts compile a pattern by recursion, and V8 refuses a large one only at its first use.
const MAX_SOURCE = 20_000;
const MAX_EXTENT = 1500;

const NEVER = 0;
const SOMETIMES = 1;
const ALWAYS = 2;

/**
 * Whether a node matches between the halves of a surrogate pair, where it can read nothing. V8 tries there, unless
 * the pattern has matched before the pair.
 */
const insidePair = (node: Node): number => {
  const parts = children(node).map(insidePair);
  if (node.kind === "set" || (node.kind === "boundary" && !node.negate)) return NEVER;
  if (node.kind === "look") {
    const { body, negate } = node;
    const isAnchor = body.kind === "set" && !body.unicode && overlaps(body.set, SURROGATES);
    return isAnchor || !(negate || parts[0]) ? NEVER : SOMETIMES;
  }
  if (node.kind === "boundary" || node.kind === "backref") return SOMETIMES;
  if (node.kind === "choice") return Math.max(...parts);
  return node.kind === "repeat" && !node.min ? ALWAYS : Math.min(ALWAYS, ...parts);
};

/** What current hosts get wrong. */
const meetsCurrentFault = (pattern: Pattern<unknown>): boolean => {
  const { tree, written, names, flags, source } = pattern;
  return (
    written.modifiers ||
    names.some((name, index) => name && names.indexOf(name) < index) ||
    (flags.includes("v") && (flags.includes("i") || source.includes("[^"))) ||
    (isUnicode(pattern) && insidePair(tree) === SOMETIMES) ||
    // After an empty match of a global `replace`, Node 20 gives "" for the groups that took no part.
    (isUnicode(pattern) && flags.includes("g") && names.length > 1 && !lengthOf(tree)[0])
  );
};

const isDotStar = (node?: Node): boolean =>
  node?.kind === "repeat" &&
  node.max === Infinity &&
  node.body.kind === "set" &&
  !node.body.set[0] &&
  sizeOf(node.body.set) > 0xfffb &&
  (node.body.set[1] === 10 || node.body.set.length < 3);

/** What JavaScriptCore, Hermes and older versions of the others get wrong. */
const meetsOldFault = (pattern: Pattern<unknown>): boolean => {
  const { tree, written, flags, source } = pattern;
  const unicode = isUnicode(pattern);
  const items = children(tree).filter(({ kind }) => kind !== "look");
  return (
    written.lookbehind ||
    flags.includes("v") ||
    (unicode && flags.includes("i")) ||
    // Hermes misreads `\c` where no letter follows.
    source.includes("\\c") ||
    // After an empty match of a global `replace`, JavaScriptCore steps over a whole pair even without flag `u`.
    (!unicode && flags.includes("g") && !lengthOf(tree)[0] && !isAnchored(tree, true)) ||
    // JavaScriptCore finds the middle of `.*x.*`, and then widens the match to its line.
    (tree.kind === "sequence" && isDotStar(items[0]) && isDotStar(items.slice(1).pop())) ||
    someNode(tree, (node) => {
      if (node.kind === "repeat") {
        const { body, min, max, lazy } = node;
        // JavaScriptCore takes `(^a)?b` to be anchored, and under flag `u` miscounts the pairs in `.{2}`.
        if (min ? min > 1 && body.kind === "set" && body.unicode : isAnchored(body, true)) return true;
        // Firefox 78 and the V8 of its time count what `(a(?=a)){2}` looks at as text that it needs twice.
        if (min > 1 && someNode(body, (inner) => inner.kind === "look" && !inner.negate)) return true;
        // JavaScriptCore keeps the captures of an empty iteration, and Hermes can loop for ever on `(a*)*?`.
        return (lazy || max > 1) && !lengthOf(body)[0];
      }
      // JavaScriptCore misreads `(a\1)` under flag `i`, and Hermes misreads `([ab]*\1)`.
      if (node.kind === "group") return someNode(node, (inner) => inner.kind === "backref");
      // Under flag `u`, JavaScriptCore may start inside a pair, and read its second half.
      if (node.kind === "set")
        return (
          node.unicode && overlaps(node.set, SURROGATES) && sizeOf(intersect(node.set, ASTRAL)) < 2 ** 20
        );
      return unicode && (node.kind === "backref" || (node.kind === "boundary" && node.negate));
    })
  );
};

let isOld: boolean | undefined;

const hostHasOldFaults = (): boolean =>
  (isOld ??= keepingStatics(
    () =>
      /\ude00/u.test("😀") ||
      !/^[a-z]\w/iu.test("\u212a\u212a") ||
      !/(^a)*b/.test("cb") ||
      !/(a(?=a)){2}/.test("aaa") ||
      "😀".replace(/x*/g, "-").length < 5 ||
      !/.*a.*/y.test("ba"),
  ));

export const isBeyondJavaScript = ({ tree, partial, longest }: Pattern<unknown>): boolean =>
  partial ||
  longest ||
  someNode(tree, ({ kind }) => kind === "atomic" || kind === "check" || kind === "nonEmpty");

export const isTooLarge = (pattern: Pattern<unknown>): boolean =>
  pattern.written.unreachable ||
  pattern.source.length > MAX_SOURCE ||
  extentOf(pattern.tree) > MAX_EXTENT ||
  compilesSlowly(pattern);

/** Without `portable`, only the host that runs this code counts. */
export const meetsFault = (pattern: Pattern<unknown>, portable?: boolean): boolean =>
  meetsCurrentFault(pattern) || ((portable || hostHasOldFaults()) && meetsOldFault(pattern));

/** Whether the host that runs this code may match the pattern. */
export const suitsThisHost = (pattern: Pattern<unknown>): boolean =>
  !(isBeyondJavaScript(pattern) || isTooLarge(pattern) || meetsFault(pattern));
