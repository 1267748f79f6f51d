import { chooseAtRunTime, createMatcher, isRegular } from "@regex-aot/automata";
import { instantiate } from "@regex-aot/engine";
import { defineRegExp } from "@regex-aot/runtime";
import { parsePattern } from "@regex-aot/syntax";
import { compiledWays } from "../matching/ways.js";

/** The runtime engine's strategies that can run a parsed pattern. */
function runtimeStrategies(pattern) {
  return new Set([chooseAtRunTime(pattern), ...(isRegular(pattern.tree) ? ["lazy-dfa"] : []), "general"]);
}

/**
 * Every way to run a pattern, as `[name, pattern object]`: on the runtime engine and as generated code, each
 * with every strategy that applies and no help from the host, and once with the host as the first tier.
 */
export function* everyWay(source, flagsOrOptions) {
  const pattern = parsePattern(source, flagsOrOptions);
  for (const strategy of runtimeStrategies(pattern)) {
    const build = () => createMatcher(pattern, strategy);
    yield [`runtime ${strategy}`, defineRegExp(pattern.source, pattern.flags, pattern.names, build)()];
  }
  yield ["runtime, host first", instantiate({ ...pattern, native: "auto" })];
  yield* compiledWays(pattern);
}
