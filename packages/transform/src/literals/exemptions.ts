import type { Path } from "../source/babel.ts";
import {
  argumentsOf,
  calleeOf,
  callOn,
  callWith,
  endOf,
  globalMember,
  keyOf,
  memberOn,
  propertyReadsOf,
  startOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { staticsReadIn } from "../static/statics.ts";
import { patchOf, type Use } from "../static/uses.ts";

const OPT_OUT = "regex-aot-ignore";

/** Why every pattern of a file has to run on the host, if it has to. */
export const needsHost = (script: Script): string | undefined => {
  const { regExpConstructors, names, source } = script;
  const lineOf = (path: Path): string => `line ${source.place(startOf(path)).line}`;
  const opened = staticsReadIn(script).find(({ parent }) => parent.type === "WithStatement");
  if (opened) return `${lineOf(opened)} has a \`with\`, which could read \`RegExp.$1\``;
  const [call] = names.evals;
  if (call) return `${lineOf(call)} has a direct \`eval\`, which could read \`RegExp.$1\``;
  const patch = patchOf(regExpConstructors, (key) => key in RegExp.prototype);
  return patch && `${lineOf(patch)} changes \`RegExp\` or a method of its prototype`;
};

/**
 * Whether a use takes a pattern's method or prototype for those of all RegExps, as `/./.exec` does. A method
 * that is bound to the pattern again, or called on it, is not taken away.
 */
export const borrowsFrom = ({ path, inContainer }: Use, isSame: (path: Path) => boolean): boolean => {
  if (inContainer) return false;
  const call = callWith(path);
  if (call && ["Object", "Reflect"].some((name) => globalMember(calleeOf(call), name) === "getPrototypeOf"))
    return true;
  return propertyReadsOf(path).some((read) => {
    if (!["exec", "test", "__proto__", undefined].includes(keyOf(read)) || callOn(read)) return false;
    const helper = memberOn(read);
    const rebinding = helper && ["apply", "bind", "call"].includes(keyOf(helper) ?? "") && callOn(helper);
    const [receiver] = rebinding ? argumentsOf(rebinding) : [];
    return !receiver || !isSame(receiver);
  });
};

/**
 * The expressions that a comment opts out, of those in `paths`, which are in the order of the text. A comment
 * is for the next one on its line, or else the last one on its line, or else the first on the next line.
 */
export const optedOut = ({ comments, source }: Script, paths: readonly Path[]): Set<Path | undefined> => {
  const lineOf = (offset: number): number => source.place(offset).line;
  return new Set(
    comments
      .filter(({ value }) => value.includes(OPT_OUT))
      .map((comment) => {
        const end = comment.end as number;
        const next = paths.find((path) => startOf(path) >= end);
        const distance = next ? lineOf(startOf(next)) - lineOf(end) : Infinity;
        const previous = paths.findLast((path) => endOf(path) < end && lineOf(endOf(path)) === lineOf(end));
        return distance === 0 ? next : (previous ?? (distance === 1 ? next : undefined));
      }),
  );
};
