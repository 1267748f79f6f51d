// The audit's verdict on the pattern. It has a worker of its own, so that a long search holds up nothing else.

import {
  analyzePattern,
  describeGrowth,
  exampleSource,
  type Growth,
  repeatsFor,
  slowText,
} from "@regex-aot/automata";
import { parsePattern, type Syntax } from "@regex-aot/syntax";
import type { State } from "../state.ts";

export interface GrowthVerdict {
  growth: Growth;
  words: string;
  slow?: { text: string; expression: string; inLoop: boolean };
}

/** A browser's RegExp takes a good part of a second for these. */
const STEPS_FOR_RACE = 3e8;

function verdictOn({ pattern, flags, syntax, whole, verbose }: State): GrowthVerdict {
  const written = parsePattern(pattern, { flags, syntax: syntax as Syntax, whole, verbose });
  // The race gives the browser this source. It throws for what no RegExp can say, such as an atomic group.
  const native = new RegExp(written.source, written.flags);
  const parsed = parsePattern({ source: native.source, flags: native.flags });
  const analysis = analyzePattern(parsed);
  const { growth, example, inLoop } = analysis;
  const words = describeGrowth(analysis);
  if (!example) return { growth, words };
  const repeats = repeatsFor(parsed, { ...analysis, example }, STEPS_FOR_RACE);
  const slow = { text: slowText(example, repeats), expression: exampleSource(example, repeats), inLoop };
  return { growth, words, slow };
}

self.onmessage = ({ data }: MessageEvent<State>) => {
  let verdict: GrowthVerdict | undefined;
  try {
    verdict = verdictOn(data);
  } catch {
    // There is no RegExp to judge. The form shows a fault in the pattern.
  }
  postMessage(verdict);
};
