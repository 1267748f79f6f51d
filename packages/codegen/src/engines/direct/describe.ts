// Steps as the part of a pattern that they match, for comments. Steps come from a tree that has been simplified and
// factored, and flags are resolved in it, so this is not always the user's spelling.
import { NO_UNIT, type PeekStep, type Step, setSource } from "@regex-aot/automata";
import type { GroupNames } from "@regex-aot/runtime";
import { type CharSet, CODE_POINT_END, subtract } from "@regex-aot/syntax";

const MAX_SHOWN = 90;

const quantifier = (min: number, max: number, lazy: boolean): string => {
  if (min === max) return min === 1 ? "" : `{${min}}`;
  let sign = `{${min},${max < Infinity ? max : ""}}`;
  if (max === Infinity && min < 2) sign = min ? "+" : "*";
  else if (max === 1) sign = "?";
  return lazy ? `${sign}?` : sign;
};

const unitsSource = (sets: readonly CharSet[]): string => {
  const parts: [source: string, count: number][] = [];
  for (const source of sets.map((set) => setSource(set))) {
    const last = parts.at(-1);
    // A doubled letter reads better as it is.
    if (last?.[0] === source && source.length > 1) last[1]++;
    else parts.push([source, 1]);
  }
  return parts.map(([source, count]) => source + quantifier(count, count, false)).join("");
};

const peekSource = ({ set, behind }: PeekStep): string => {
  const look = behind ? "(?<" : "(?";
  if (!(set[set.length - 1] > NO_UNIT)) return `${look}=${setSource(set)})`;
  const refused = setSource(subtract([0, NO_UNIT], set));
  if (refused === "[^]" || refused === ".") return behind ? "^" : "$";
  return `${look}!${refused})`;
};

const stepSource = (step: Step, backward: boolean): string => {
  switch (step.kind) {
    case "units":
      return unitsSource(backward ? step.sets.toReversed() : step.sets);
    case "run":
      return (
        setSource(step.set, step.pairs ? CODE_POINT_END : NO_UNIT) +
        quantifier(step.min, step.max, step.mode === "lazy")
      );
    case "peek":
      return peekSource(step);
    case "boundary":
      return step.negate ? "\\B" : "\\b";
    case "save":
      return step.slot % 2 ? ")" : "(";
    case "choice": {
      const branches = step.branches.map(({ steps }) => stepsSource(steps, backward));
      return branches.length === 2 && !branches[1] ? `(?:${branches[0]})?` : `(?:${branches.join("|")})`;
    }
    case "loop":
      return `(?:${stepsSource(step.body.steps, backward)})${quantifier(step.min, step.max, step.lazy)}`;
    case "sub": {
      const kind =
        step.role === "atomic" ? ">" : `${step.backward ? "<" : ""}${step.role === "holds" ? "=" : "!"}`;
      return `(?${kind}${stepsSource(step.steps, step.backward)})`;
    }
    case "backref":
      return `\\${step.group}`;
    default:
      return "";
  }
};

/** Stops at the first step that would not be shown. */
const stepsSource = (steps: readonly Step[], backward: boolean): string => {
  let source = "";
  for (const step of backward ? steps.toReversed() : steps) {
    if (source.length > MAX_SHOWN) break;
    source += stepSource(step, backward);
  }
  return source;
};

const groupsNote = (groups: readonly number[]): string => {
  const distinct = [...new Set(groups)];
  return `${distinct.length > 1 ? "groups" : "group"} ${distinct.join(", ")}`;
};

/** What the code of a step does. It begins with a word of ours, so that no tool takes a pattern for an order. */
export const describeStep = (step: Step, backward: boolean, names: GroupNames): string => {
  switch (step.kind) {
    case "save": {
      const group = step.slot >> 1;
      return `Group ${group}${names[group] ? ` (${names[group]})` : ""} ${step.slot % 2 ? "ends" : "starts"}`;
    }
    case "clear":
      return `Unset ${groupsNote(step.groups)}`;
    case "keep":
      return `Keep ${groupsNote(step.groups)}, for a failure to restore`;
    case "guard":
      return "Guard against coming this way again and again";
    default: {
      const source = stepSource(step, backward);
      const shown = source.length > MAX_SHOWN ? `${source.slice(0, MAX_SHOWN)}...` : source;
      return `Match ${shown}${backward ? " backwards" : ""}`;
    }
  }
};
