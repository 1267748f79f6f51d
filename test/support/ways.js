import { createMatcher, isRegular, planAtRunTime } from "@regex-aot/automata";
import { patternFactory } from "@regex-aot/engine";
import { anyPatternMaker } from "@regex-aot/runtime";
import { parsePattern } from "@regex-aot/syntax";
import { compiledMakers } from "../matching/ways.js";

/** The runtime engine's strategies that can run a parsed pattern. */
function runtimeStrategies(pattern) {
  return new Set([
    planAtRunTime(pattern).strategy,
    ...(isRegular(pattern.tree) ? ["lazy-dfa"] : []),
    "general",
  ]);
}

/**
 * Every way to run a pattern, as `[name, maker of pattern objects]`: on the runtime engine and as generated code, each
 * with every strategy that applies and no help from the host, and then with the host as the first tier.
 */
export function* everyMaker(source, flagsOrOptions) {
  const pattern = parsePattern(source, flagsOrOptions);
  for (const strategy of runtimeStrategies(pattern)) {
    const build = () => createMatcher(pattern, strategy);
    yield [`runtime ${strategy}`, anyPatternMaker(pattern.source, pattern.flags, pattern.names, build)];
  }
  yield ["runtime, host first", patternFactory(pattern)];
  yield* compiledMakers(pattern);
}

/** The same, as `[name, pattern object]`. */
export function* everyWay(source, flagsOrOptions) {
  for (const [way, make] of everyMaker(source, flagsOrOptions)) yield [way, make()];
}
