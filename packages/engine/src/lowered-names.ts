import { keepingStatics } from "@regex-aot/runtime";
import type { PatternText } from "@regex-aot/syntax";

// For older hosts, Babel and SWC take the names out of a regex literal's groups and keep them in a WeakMap, which
// only the `exec` of their wrapper can read.

/** The wrapper's prototype has a constructor and these two methods, and nothing else. */
const isLowered = (re: RegExp): boolean => {
  const keys = Reflect.ownKeys(Object.getPrototypeOf(re));
  return keys.length === 3 && keys.includes("exec") && keys.includes(Symbol.replace);
};

/** Asks a copy of the wrapper, recompiled so that only this group takes part in a match. */
const nameOfGroup = (re: RegExp, group: number): string | undefined => {
  const probe = new (re.constructor as RegExpConstructor)(re);
  if (!probe.compile) throw new TypeError(`A compiler has hidden the group names of ${re}. Pass a string.`);
  probe.compile(`${"(a)?".repeat(group - 1)}()`);
  const groups = keepingStatics(() => probe.exec(""))?.groups ?? {};
  return Object.keys(groups).find((name) => groups[name] === "");
};

/** The text of `re`, with the names of its groups put back if a compiler has lowered them. */
export const withLoweredNames = (re: RegExp, text: PatternText): PatternText => {
  if (!isLowered(re)) return text;
  let source = "";
  for (let at = 0, group = 0, inClass = false; at < text.source.length; at++) {
    const char = text.source[at];
    source += char === "\\" ? char + text.source[++at] : char;
    // Where classes nest, a parenthesis in one is always escaped.
    if (char === "[" || char === "]") inClass = char === "[";
    const name = char === "(" && !inClass && text.source[at + 1] !== "?" && nameOfGroup(re, ++group);
    if (name) source += `?<${name}>`;
  }
  return { ...text, source };
};
