// A kernel reads a window of UTF-16 text and writes one bit for each position at which its probes pass. It works in
// whole vectors, so the bits past the end of the window mean nothing. Its one page of memory is scratch space that
// all patterns share: the probes at 0, the bits at 256, and the text at 4096.
import { textCopier } from "../../text/copy-text.ts";
import { CLASS, PAIR, SETS } from "./binaries.ts";

export const BITS_AT_WORD = 64;
const TEXT_AT = 4096;

/** Runs on a window of at most 18,000 units, and gives all of memory. */
export type Kernel = (probes: Int32Array, text: string, start: number, end: number) => Int32Array;

/** Starts a kernel on the first call. It is `null` where WebAssembly or its SIMD is missing or forbidden. */
export type KernelSource = () => Kernel | null;

const start = (binary: string): Kernel => {
  const module = new WebAssembly.Module(Uint8Array.from(atob(binary), (char) => char.charCodeAt(0)));
  const { m: memory, f: run } = new WebAssembly.Instance(module).exports;
  const { buffer } = memory as WebAssembly.Memory;
  const words = new Int32Array(buffer);
  const copy = textCopier(new Uint16Array(buffer, TEXT_AT));
  return (probes, text, from, to) => {
    words.set(probes);
    copy(text, from, to);
    (run as (units: number) => void)(to - from);
    return words;
  };
};

const onDemand = (binary: string): KernelSource => {
  let kernel: Kernel | null | undefined;
  return () => {
    try {
      if (kernel === undefined) kernel = start(binary);
    } catch {
      kernel = null;
    }
    return kernel;
  };
};

export const pairKernel: KernelSource = /*#__PURE__*/ onDemand(PAIR);
export const setsKernel: KernelSource = /*#__PURE__*/ onDemand(SETS);
export const classKernel: KernelSource = /*#__PURE__*/ onDemand(CLASS);
