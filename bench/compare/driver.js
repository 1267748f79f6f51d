// The part of a comparison that runs on the host under test.

import { raceRows } from "../support/timing.js";
import { makeInputs } from "./inputs.js";

/** re2js takes seconds on some rows. There, the call that checked its answer is its only sample. */
const SLOW_MS = 500;

/** Runs a row's checking function: its total, and a hash of every result with its place and groups. */
function answerOf({ check }, inputs) {
  let digest = 0;
  const total = check(inputs, (result) => {
    const text = JSON.stringify([result, result?.index, result?.groups]);
    for (let i = 0; i < text.length; i++) digest = Math.imul(digest ^ text.charCodeAt(i), 0x1000193) + 1;
    return result;
  });
  return { total, digest };
}

/** Why a side may not be timed on a row, or `undefined` if its answer is the right one. */
function faultOf(side, functions, inputs, right) {
  if (!functions) return "no such call";
  try {
    const total = functions.time(inputs);
    if (total !== right.total) return `total ${total}, not ${right.total}`;
    // re2js is called in its own way, so only its total can be compared.
    if (side === "re2js" || side === "native") return undefined;
    return answerOf(functions, inputs).digest === right.digest ? undefined : "other matches than native";
  } catch (error) {
    return `throws ${error}`;
  }
}

/**
 * Checks every row, and only then times them, so that all patterns have been used before any is timed.
 * Returns `{ ms, faults, strings, length }` for each row; `ms` and `faults` are keyed by side.
 */
export function runJob({ texts, rows, quick }, sides) {
  const checked = rows.map((row, index) => {
    const inputs = makeInputs(texts[row.text], row);
    const right = answerOf(sides.native[index], inputs);
    right.total = row.expected ?? right.total;
    const contenders = {};
    const slow = {};
    const faults = {};
    for (const [side, all] of Object.entries(sides)) {
      const start = performance.now();
      faults[side] = faultOf(side, all[index], inputs, right);
      const elapsed = performance.now() - start;
      if (faults[side] || row.untimed) continue;
      if (side === "re2js" && elapsed > SLOW_MS) slow[side] = elapsed;
      else contenders[side] = () => all[index].time(inputs);
    }
    const length = inputs.flat().reduce((sum, text) => sum + text.length, 0) / inputs.length;
    return { contenders, slow, faults, strings: inputs.length, length };
  });
  const times = raceRows(
    checked.map(({ contenders }) => contenders),
    { quick },
  );
  return checked.map(({ contenders, slow, ...rest }, index) => ({
    ms: { ...times[index], ...slow },
    ...rest,
  }));
}
