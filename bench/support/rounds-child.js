// One side of `raceInRounds`: node --expose-gc rounds-child.js <module>
import { pathToFileURL } from "node:url";
import { cpuTime } from "./timing.js";

let program;

/** The first round also loads the program, and so pays for making its patterns. */
async function runRound(lines) {
  const [cpuStart, start] = [cpuTime(), performance.now()];
  program ??= await import(pathToFileURL(process.argv[2]).href);
  const answers = lines.map(program.default);
  const ms = Math.min(performance.now() - start, cpuTime() - cpuStart || Infinity);
  return { ms, answers: JSON.stringify(answers) };
}

function readMemory() {
  // The second collection frees the array buffers that the first one found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { heapBytes: heapUsed + arrayBuffers, residentBytes: rss };
}

process.on("message", async ({ lines }) => process.send(lines ? await runRound(lines) : readMemory()));
process.send("ready");
