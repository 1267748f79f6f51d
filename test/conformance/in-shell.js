// What runs inside another engine's shell. shells.js bundles it.
import { RegexError, regex } from "@regex-aot/engine";
import { observe } from "../matching/observe.js";
import { randomPattern, randomText } from "../matching/random-patterns.js";
import { hostOrNothing } from "../support/host.js";
import { seededRandom } from "../support/near-matches.js";
import { randomSource } from "../support/random-source.js";
import { faultOf } from "./fault.js";

/** A check is a line of a case file, or the arguments of `observe` with its answer in Node. */
function faultOfCheck(re, check) {
  if (!check.answer) return faultOf(re, check);
  const got = observe(re, ...check.given);
  const method = Object.keys(got).find(
    (key) => JSON.stringify(got[key]) !== JSON.stringify(check.answer[key]),
  );
  return (
    method && `${method} gave ${JSON.stringify(got[method])}, not ${JSON.stringify(check.answer[method])}`
  );
}

function faultOfWay(make, checks) {
  let re;
  try {
    re = make();
    if (!checks) return "was accepted";
    for (const check of checks) {
      const fault = faultOfCheck(re, check);
      if (fault) return `on ${JSON.stringify(check.given ?? check.input)} ${fault}`;
    }
  } catch (error) {
    const isRefusal = !re && error instanceof RegexError;
    if (checks || !isRefusal) return isRefusal ? `refused: ${error.code}` : `threw ${error}`;
  }
}

function report(count, faults) {
  // Shells differ in how they print what is not ASCII.
  const asAscii = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  globalThis.print(JSON.stringify({ count, faults }).replace(/[^ -~]/g, asAscii));
}

/** `compiled` has the makers of each trial's compiled patterns, by the option `native`. */
export function runTrials(trials, compiled) {
  const faults = [];
  trials.forEach(({ source, options, checks }, index) => {
    const record = (way, make) => {
      const fault = faultOfWay(make, checks);
      if (fault) faults.push({ way, source, ...options, fault });
    };
    for (const native of ["auto", "never"]) {
      record(`runtime ${native}`, () => regex(source, { ...options, native }));
      if (checks) record(`compiled ${native}`, compiled[index][native]);
    }
  });
  report(trials.length, faults);
}

/** A pattern from either generator. One makes deep structures, and the other odd syntax. */
const patternFor = (random) =>
  random(2)
    ? randomPattern(random)
    : { source: randomSource(random), flags: ["", "g", "gi", "gu", "y", "m"][random(6)] };

/**
 * Looks for faults of the shell's own RegExp that no rule keeps us from. Our matcher is the oracle, so nothing has to
 * be compiled, and many more patterns can be tried.
 */
export function compareWithHost(firstSeed, runs) {
  const faults = [];
  let count = 0;
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const random = seededRandom(seed);
    const { source, flags } = patternFor(random);
    if (!hostOrNothing(source, flags)) continue;
    const texts = [1, 3, 6, 12].map((length) => randomText(random, length));
    let checks;
    try {
      const own = regex(source, { flags, native: "never" });
      checks = [...texts, source, source.replace(/[\\()[\]?*+]/g, "")].map((text) => {
        const given = [text, random(2) * random(text.length), "[$&$1]"];
        return { given, answer: observe(own, ...given) };
      });
    } catch {
      // Shells accept some patterns that the standard does not.
      continue;
    }
    count++;
    const fault = faultOfWay(() => regex(source, { flags, native: "prefer" }), checks);
    if (fault) faults.push({ way: "runtime prefer", source, flags, fault });
  }
  report(count, faults);
}
