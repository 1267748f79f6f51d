import {
  acceleratedStates,
  hasRoomForKernels,
  isAnchored,
  lengthOf,
  planDirect,
  type SearchTables,
  type TableDfa,
  triesOnce,
} from "@regex-aot/automata";
import type { Pattern } from "@regex-aot/syntax";
import { dfaCode } from "../emit/pack.ts";
import { type MatcherCode, objectOf, partsOf, Scope } from "../emit/scope.ts";
import { firstOfCode } from "../emit/set-test.ts";
import { prefilterCode } from "../prefilter/prefilter.ts";
import { directCode } from "./direct/find.ts";
import { generalCode, lazyDfas, type SearchDfas } from "./program.ts";

export const tableDfas = ({ forward, resumes, reverse }: SearchTables, { target }: Scope): SearchDfas => ({
  forward: forward && dfaCode(forward, target),
  tables: forward,
  resumes,
  reverse: reverse && dfaCode(reverse, target),
});

/** An expression for a matcher that finds the groups of a match whose start is known. */
const groupsCode = (pattern: Pattern<unknown>, scope: Scope): string | undefined => {
  if (pattern.names.length === 1) return undefined;
  const sticky = { ...pattern, flags: `${pattern.flags}y` };
  const plan = planDirect(sticky);
  return plan ? objectOf(directCode(sticky, plan, true, scope)) : generalCode(sticky, scope);
};

/** Each state that can be leapt through costs a line of code. */
const MAX_ACCELERATED_STATES = 8;

/** Declares the function that leaps through self-looping states. It stops one short, as that step may be a match. */
const acceleratorCode = (dfa: TableDfa, scope: Scope): string | undefined => {
  const leaps = [...acceleratedStates(dfa)].slice(0, MAX_ACCELERATED_STATES).map(([row, stops]) => {
    return `if (state === ${row * dfa.rows[0].length}) end = ${firstOfCode(stops, "from", scope)};`;
  });
  if (!leaps.length) return undefined;
  return scope.function("accelerate", "state, text, from", [
    "let end = from, c = 0;",
    ...leaps,
    "return end > from ? end - 1 : from;",
  ]);
};

/** A DFA finds the end of a match, another its start, and then the groups are found on that span alone. */
export const dfaMatcherCode = (
  pattern: Pattern<unknown>,
  { forward, resumes, reverse, tables }: SearchDfas,
  spans: boolean,
  scope: Scope,
): MatcherCode => {
  const groups = groupsCode(pattern, scope);
  const reverseSearch = reverse && scope.declare("findStart", scope.call("reverseSearch", reverse));
  if (!forward) return partsOf(scope.call("suffixMatcher", reverseSearch, groups), scope);

  const once = triesOnce(pattern);
  // A minimised DFA can be in a start state that does not belong to the unit behind it.
  const prefilter = once
    ? undefined
    : prefilterCode(pattern.tree, scope, {
        mayLookBehind: false,
        mayUseSimd: !tables || hasRoomForKernels(pattern),
      });
  const search = scope.declare(
    "findEnd",
    tables && isAnchored(pattern.tree, true)
      ? scope.call("anchoredSearch", forward)
      : scope.call(
          "forwardSearch",
          forward,
          resumes,
          prefilter?.skip(),
          tables && acceleratorCode(tables, scope),
        ),
  );
  const findEnd = prefilter?.release?.(search) ?? search;
  if (!spans) return { find: findEnd, slots: "undefined" };
  const knownStart = once
    ? "(text, from) => from"
    : `(text, from, end) => end - ${lengthOf(pattern.tree)[0]}`;
  return partsOf(scope.call("dfaMatcher", findEnd, reverseSearch ?? knownStart, groups), scope);
};

/** Lazy DFAs, which hand over to the general matcher if they keep making states. */
export const lazyMatcherCode = (pattern: Pattern<unknown>, spans: boolean, scope: Scope): MatcherCode => {
  const inner = new Scope(scope.target);
  const code = dfaMatcherCode(pattern, lazyDfas(pattern, spans, inner, "giveUp"), spans, inner);
  const fast = scope.function("withDfas", "giveUp", [...inner.lines, `return ${objectOf(code)};`]);
  return partsOf(scope.call("fallbackMatcher", fast, `() => ${generalCode(pattern, scope)}`), scope);
};
