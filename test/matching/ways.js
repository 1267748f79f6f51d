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

/** Generated code for each strategy that applies, as `[name, pattern object]`, with ordinary and eager helpers. */
export function* compiledWays(pattern) {
  for (const strategy of STRATEGIES) {
    const generated = generateIfApplies(pattern, strategy);
    if (!generated) continue;
    yield [`compiled ${strategy}`, runGenerated(generated).object(pattern.checks)];
    yield [`eager ${strategy}`, runGenerated(generated, EAGER_HELPERS).object(pattern.checks)];
  }
}
