import { unitAt } from "./read.ts";

/** A shorter text is copied sooner by a loop than by a call to the host. */
const WORTH_A_CALL = 32;
/** To find that a text is not ASCII costs as much as the loop, so after that this many copies do not try. */
const COPIES_AFTER_A_MISS = 64;

/** Whether the host copies any text at the speed of memory. A polyfill of Buffer does not, and has no `ucs2Write`. */
export const copiesQuickly = (): boolean =>
  !!globalThis.Buffer?.prototype.ucs2Write && new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

let isSlow: boolean | undefined;

/** The opposite, as in a browser, for code that asks at each search. */
export const copiesSlowly = (): boolean => (isSlow ??= !copiesQuickly());

/** Copies a stretch of a text, which must fit, to the start of an array. */
export type TextCopier = (text: string, start?: number, end?: number) => void;

/** Returns the host's fastest way to copy text into `units`. */
export const textCopier = (units: Uint16Array): TextCopier => {
  const { Buffer, TextEncoder } = globalThis;
  const writer = copiesQuickly() && Buffer.from(units.buffer, units.byteOffset);
  const encoder = writer || !TextEncoder ? undefined : new TextEncoder();
  const bytes = new Uint8Array(encoder ? units.length : 0);
  let rest = 0;
  return (text, start = 0, end = text.length) => {
    const length = end - start;
    if (length >= WORTH_A_CALL && --rest < 0) {
      const stretch = text.slice(start, end);
      rest = 0;
      if (writer) return writer.write(stretch, "utf16le");
      // A browser can only copy ASCII quickly: anything else shifts the offsets of UTF-8.
      const ascii = bytes.subarray(0, length);
      if (encoder?.encodeInto(stretch, ascii).read === length) return units.set(ascii);
      rest = COPIES_AFTER_A_MISS;
    }
    for (let index = 0; index < length; index++) units[index] = unitAt(text, start + index);
  };
};
