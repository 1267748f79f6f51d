import { copiesQuickly } from "../../text/copy-text.ts";
import { textLength } from "../../text/read.ts";
import type { Scan } from "../skip.ts";
import { BITS_AT_WORD, type Kernel, type KernelSource } from "./kernel.ts";

/** Below this length, a copy costs more than the prefilter saves. */
const MIN_TEXT = 256;
/** Windows double in size, so an early match costs little and the copying stays linear. */
const FIRST_WINDOW = 512;
const LAST_WINDOW = 16384;
/** How far past a position its probes and its run may look. */
const REACH = 64;

export interface SimdScan {
  /** Whether to use the scan on this text. If not, it may be unable to run. */
  suits(text: string): boolean;
  scan: Scan;
  /** Lets go of the text. Without this call, that happens in the next microtask. */
  release(): void;
}

/**
 * Scans with a kernel, whose `probes` are words of its memory. A hit may be false. With `hasRival`, `indexOf` can do
 * the job too, and does it sooner than a browser can copy the text.
 */
export const simdScan = (kernel: KernelSource, probes: number[], hasRival = false): SimdScan => {
  const pays = !hasRival || copiesQuickly();
  const settings = new Int32Array(probes);
  // The words of the window's bits that are not 0, each after the position of its first bit.
  let hits = new Int32Array(0);
  let hitCount = 0;
  let cursor = 0;
  let held = "";
  let lastFrom = 0;
  let end = 0;
  let size = 0;
  let isReleasing = false;

  const release = (): void => {
    held = "";
  };

  const releaseAtLast = (): void => {
    isReleasing = false;
    release();
  };

  const scanWindow = (text: string, from: number): void => {
    size = Math.min(2 * size || FIRST_WINDOW, LAST_WINDOW);
    end = Math.min(from + size, textLength(text));
    const count = (end - from + 31) >> 5;
    const memory = (kernel() as Kernel)(settings, text, from, Math.min(end + REACH, textLength(text)));
    if (hits.length < 2 * count) hits = new Int32Array(2 * count);
    let found = 0;
    for (let word = 0; word < count; word++) {
      const bits = memory[BITS_AT_WORD + word];
      if (bits === 0) continue;
      hits[found++] = from + 32 * word;
      hits[found++] = bits;
    }
    hitCount = found;
    cursor = 0;
    if (!isReleasing) Promise.resolve().then(releaseAtLast);
    isReleasing = true;
  };

  return {
    release,
    suits: (text) => textLength(text) >= MIN_TEXT && pays && kernel() !== null,
    scan(text, from) {
      if (text !== held || from < lastFrom) end = size = hitCount = 0;
      held = text;
      lastFrom = from;
      for (;;) {
        for (; cursor < hitCount; cursor += 2) {
          const passed = from - hits[cursor];
          const bits = passed < 32 ? hits[cursor + 1] & (passed > 0 ? -1 << passed : -1) : 0;
          if (bits === 0) continue;
          const hit = hits[cursor] + 31 - Math.clz32(bits & -bits);
          return hit < end ? hit : -1;
        }
        const next = Math.max(from, end);
        if (next >= textLength(text)) {
          release();
          return -1;
        }
        scanWindow(text, next);
      }
    },
  };
};
