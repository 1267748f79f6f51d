import { race } from "../../../bench/support/timing.js";
import type { Lane, Standings } from "../messages.ts";
import type { State } from "../state.ts";
import { compile } from "./compile.ts";
import { faultOf } from "./subject.ts";

/** A run that takes longer than this is not repeated. */
const SLOW_MS = 300;
const WARM_UP_MS = 300;

type Run = () => number;

const send = (standings: Standings): void => postMessage(standings);

function runOnce(run: Run): Lane {
  try {
    const start = performance.now();
    return { count: run(), ms: performance.now() - start };
  } catch (error) {
    return { failure: faultOf(error).message };
  }
}

/** A quick run is too short for the clock and comes before the optimiser, so it is timed again, many times. */
function measure(run: Run): Lane {
  const first = runOnce(run);
  if ("failure" in first || first.ms > SLOW_MS) return first;
  return { ...first, ms: race({ run }, { warmUpMs: WARM_UP_MS }).run };
}

self.onmessage = async ({ data: state }: MessageEvent<State>) => {
  let ours: Lane | undefined;
  try {
    const subject = await compile(state);
    // Ours goes first and is reported at once, because the other may never finish.
    ours = measure(() => subject.count(state.text));
    send({ ours, missingMode: subject.missingMode });
    if (subject.missingMode) return;
    const count = subject.nativeCounter();
    send({ ours, native: measure(() => count(state.text)) });
  } catch (error) {
    const failed = { failure: faultOf(error).message };
    send({ ours: ours ?? failed, native: failed });
  }
};
