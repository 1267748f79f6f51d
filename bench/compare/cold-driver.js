// The part of the suite `cold` that runs on the host under test.

import { cpuTime } from "../support/timing.js";

/** Processor time counts the optimiser's threads too. A browser has only its clock. */
const now = globalThis.process?.cpuUsage ? cpuTime : () => performance.now();

/**
 * Loads an application and calls each of its patterns. Gives the time from just before
 * the loading, a hash of the answers, and the time that the host itself took to start, where known.
 */
export async function runCold(loadInputs, loadApplication, calls) {
  const hostMs = cpuTime() || undefined;
  const { default: inputs } = await loadInputs();
  const start = now();
  const { run } = await loadApplication();
  const digest = run(inputs, calls);
  return { ms: now() - start, digest, hostMs };
}
