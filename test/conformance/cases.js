// Checks one line of a case file. The format is in docs/patterns.md.
import { RegexError, regex } from "@regex-aot/engine";
import { transform } from "@regex-aot/transform";
import { everyWay } from "../support/ways.js";
import { faultOf } from "./fault.js";

/** Transforms a module that holds `call`. Where the build fails, throws what made it fail. */
function build(call) {
  try {
    transform(`import { regex } from "regex-aot";\nexport default ${call};`, "case.js", { strict: true });
  } catch (error) {
    throw error.cause ?? error;
  }
}

function refusalFault(attempt) {
  try {
    attempt();
    return "was accepted";
  } catch (error) {
    if (!(error instanceof RegexError)) return `threw ${error}`;
  }
}

const waysByPattern = new Map();

/** Many cases share a pattern, and making its code takes far longer than running it. */
function waysOf(source, options) {
  const key = JSON.stringify([source, options]);
  if (!waysByPattern.has(key)) waysByPattern.set(key, [...everyWay(source, options)]);
  return waysByPattern.get(key);
}

/** Yields `[way, fault]` for each way that the case runs. `fault` is `undefined` where it passes. */
export function* runCase(line) {
  const { source, flags, syntax } = line;
  if (!("spans" in line)) {
    yield ["runtime refusal", refusalFault(() => regex(source, { flags, syntax }))];
    const call = `regex(${JSON.stringify(source)}, ${JSON.stringify({ flags, syntax })})`;
    yield ["compiled refusal", refusalFault(() => build(call))];
    return;
  }
  // Flag d shows where the groups are, but may change the code that runs.
  const variants = [...new Set([flags, flags.includes("d") ? flags : `d${flags}`])];
  const faults = new Map();
  for (const variant of variants) {
    for (const [way, re] of waysOf(source, { flags: variant, syntax })) {
      faults.set(way, faults.get(way) ?? faultOf(re, line));
    }
  }
  yield* faults;
}
