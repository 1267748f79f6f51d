// `match`, `matchAll` and `search` make a RegExp of a string.

import type { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  child,
  inner,
  isCall,
  isMember,
  keyOf,
} from "../source/paths.ts";
import { isPattern } from "../static/engine-calls.ts";
import { CHAINING_METHODS, isString } from "../static/proofs.ts";

const FLAGS = new Map([
  ["match", ""],
  ["matchAll", "g"],
  ["search", ""],
]);

/** A call of one of those methods whose argument may be a string. */
export interface StringPattern {
  call: Path;
  argument: Path;
  flags: string;
  /** An expression that is a string just when the receiver is, if there is one. */
  receiver: string | undefined;
  /** Whether the argument or the receiver is known to be a string. Most other calls are given a RegExp. */
  isLikely: boolean;
}

/** In `text.trim().replace(…)`, the local variable that makes the receiver a string if it holds one. */
const subjectOf = (member: Path, whole = member): string | undefined => {
  const receiver = inner(child(member, "object"));
  const method = isCall(receiver) && inner(calleeOf(receiver));
  if (method)
    return isMember(method) && CHAINING_METHODS.test(keyOf(method) ?? "")
      ? subjectOf(method, whole)
      : undefined;
  // TypeScript rewrites the top-level names that it has parsed, and would miss a copy of ours.
  const binding = bindingOf(receiver);
  const owner = binding?.kind !== "uncertain" && binding?.path.getFunctionParent();
  if (!binding || !owner || binding.isOpen) return undefined;
  // It is read a second time, and must still hold what the receiver was made from.
  const mayChange = binding.writes.some(
    (write) => write.isDescendant(whole) || write.getFunctionParent() !== owner,
  );
  return mayChange ? undefined : binding.name;
};

export const stringPatternsIn = ({ script, evaluator }: Plan): StringPattern[] =>
  script.spellings.expressions(FLAGS.keys()).flatMap((member) => {
    const flags = isMember(member) ? FLAGS.get(keyOf(member) ?? "") : undefined;
    const call = flags === undefined ? undefined : callOn(member);
    const [argument] = call ? argumentsOf(call) : [];
    if (flags === undefined || !call || !argument || argument.isSpreadElement()) return [];
    if (inner(argument).isRegExpLiteral() || inner(argument).isFunction()) return [];
    const isText = isString(evaluator, argument);
    if (isText === false || isPattern(evaluator.attempt(() => evaluator.value(argument)))) return [];
    const isOnText = isString(evaluator, child(member, "object"));
    const receiver = isOnText ? '""' : subjectOf(member, call);
    if (isOnText === false || !(isText || receiver)) return [];
    return { call, argument, flags, receiver, isLikely: !!(isText || isOnText) };
  });
