import { fork } from "node:child_process";

/** Starts a program in a new process. `ask` sends a message, if it is given one, and waits for the next reply. */
function start(file) {
  const child = fork(new URL("./rounds-child.js", import.meta.url), [file], { execArgv: ["--expose-gc"] });
  const ask = (message) =>
    new Promise((resolve, reject) => {
      const fail = (code, signal) =>
        reject(new Error(`The process that ran ${file} ended with ${signal ?? `code ${code}`}`));
      child.once("exit", fail).once("message", (reply) => {
        child.off("exit", fail);
        resolve(reply);
      });
      if (message) child.send(message);
    });
  return { ask, stop: () => child.kill() };
}

/**
 * Runs two modules on the same lines, each in a new process. A module's default export answers one line. The
 * processes take turns round by round, so that a busy machine slows both alike.
 *
 * Gives `{ roundsMs, heapBytes, residentBytes }` for `ours` and for `native`, and throws if their answers differ.
 */
export async function raceInRounds(files, lines, { rounds, linesInRound }) {
  const lanes = [];
  try {
    for (const file of [files.ours, files.native]) {
      lanes.push({ ...start(file), roundsMs: [] });
      await lanes.at(-1).ask();
    }
    for (let round = 0; round < rounds; round++) {
      const first = round * linesInRound;
      const batch = Array.from({ length: linesInRound }, (_, line) => lines[(first + line) % lines.length]);
      const answers = new Set();
      for (const lane of round % 2 ? lanes.toReversed() : lanes) {
        const reply = await lane.ask({ lines: batch });
        lane.roundsMs.push(reply.ms);
        answers.add(reply.answers);
      }
      if (answers.size > 1) throw new Error(`other answers than native in round ${round + 1}`);
    }
    const [ours, native] = await Promise.all(
      lanes.map(async ({ ask, roundsMs }) => ({ roundsMs, ...(await ask({})) })),
    );
    return { ours, native };
  } finally {
    for (const { stop } of lanes) stop();
  }
}
