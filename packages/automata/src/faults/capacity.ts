import { type Pattern, someNode } from "@regex-aot/syntax";
import { allowanceOf, isRepeatedGroup } from "../proofs/allowance.ts";
import { extentOf } from "./extent.ts";

/** V8's backtracking stack is 64 MB of 4-byte entries, and Hermes's has as many. Past that they throw. */
const STACK_ENTRIES = 2 ** 24;
const ENTRIES_FOR_NODE = 4;
/** JavaScriptCore says "no match" once a search has entered or re-entered repeated groups a million times. */
const STEPS_WITH_GROUPS = 1e6 / 2;
/** Hermes throws when a search has backtracked this often. */
const BACKTRACKS = 2 ** 30;

const UNCLOSED = "(";
let isV8: boolean | undefined;

/** V8 has no limit on steps. It is known by its words for a bad pattern; if they change, only speed is lost. */
const hostIsV8 = (): boolean => {
  try {
    isV8 ??= !RegExp(UNCLOSED);
  } catch (error) {
    isV8 = (error as Error).message.endsWith("/(/: Unterminated group");
  }
  return isV8;
};

/**
 * The longest text on which no host overflows its stack or gives up at a limit of its own, given that the text is
 * within the safe length too. Without `portable`, only the host that runs this code counts.
 */
export const hostCapacity = (pattern: Pattern<unknown>, portable = true): number => {
  const { base, rate } = allowanceOf(pattern);
  let steps = Infinity;
  let extent = 0;
  someNode(pattern.tree, (node) => {
    if (node.kind === "choice" || node.kind === "repeat") steps = Math.min(steps, BACKTRACKS);
    if (node.kind !== "repeat" || node.max < 2) return;
    const isGroup = isRepeatedGroup(node, pattern.written);
    if (isGroup) steps = STEPS_WITH_GROUPS;
    extent = Math.max(extent, extentOf(node) + +isGroup);
  });
  const bySteps = portable || !hostIsV8() ? (steps - base) / rate : Infinity;
  return Math.floor(Math.min(bySteps, STACK_ENTRIES / ENTRIES_FOR_NODE / (extent && extent + 1)));
};
