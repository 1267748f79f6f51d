import { STRATEGIES, StrategyError } from "@regex-aot/automata";
import { createMemo } from "@regex-aot/runtime";
import * as runtime from "../../packages/runtime/src/public.ts";
import { generate, runGenerated } from "../support/generated.js";

let fills = 0;

/** Helpers that take, on any text, the paths that only long or hostile texts would. */
const EAGER_HELPERS = {
  ...runtime,
  createMemo: (sticky) => createMemo(sticky, () => 0),
  simdScan: (...settings) => ({ ...runtime.simdScan(...settings), suits: () => true }),
  lazyDfa: (program, longest, _, onFull) =>
    runtime.lazyDfa(program, longest, 200, fills++ % 2 ? onFull : undefined),
};

function generateIfApplies(pattern, strategy) {
  try {
    return generate(pattern, { strategy });
  } catch (error) {
    if (!(error instanceof StrategyError)) throw error;
  }
}

/** A tier that gives every other call to the host, as far as that is safe. */
const fickleTier =
  (...limits) =>
  (source, flags) => {
    const tier = runtime.tierOf(...limits)(source, flags, () => {});
    let calls = 0;
    return (...call) => (++calls % 2 ? undefined : tier(...call));
  };

/**
 * Generated code as `[name, maker of pattern objects]`: for each strategy that applies, with ordinary and eager
 * helpers and without the host; then with the host first, and with a change of tier at every call.
 */
export function* compiledMakers(pattern) {
  const maker = (generated, helpers) => runGenerated(generated, helpers).object.bind(null, pattern.checks);
  for (const strategy of STRATEGIES) {
    const generated = generateIfApplies(pattern, strategy);
    if (!generated) continue;
    yield [`compiled ${strategy}`, maker(generated)];
    yield [`eager ${strategy}`, maker(generated, EAGER_HELPERS)];
  }
  const tiered = generate(pattern, { native: "auto" });
  if (tiered.tier.tier === "own") return;
  yield ["compiled, host first", maker(tiered)];
  yield ["compiled, switching", maker(tiered, { ...runtime, tierOf: fickleTier, copiesSlowly: () => true })];
}
