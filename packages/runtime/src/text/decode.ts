/** A piece of a stream. */
export type Chunk = string | Uint8Array;

/** How a stream reads bytes. Under `"latin1"`, each byte is the character with that number. */
export type Encoding = "utf-8" | "utf8" | "latin1";

/** Decodes the chunks of one stream. */
export interface Decoder {
  /** The text of a chunk as far as it is whole and valid. `isLast` says that no chunk follows. */
  decode(chunk: Chunk, isLast: boolean): string;
  /** The offset, among all the bytes, of the first that is not UTF-8; or -1. */
  faultAt: number;
}

/** Every engine takes this many arguments in one call. */
const MAX_ARGUMENTS = 8192;

/** The "latin1" of a TextDecoder is windows-1252, which moves 27 of the bytes. */
const latin1 = (bytes: Uint8Array): string => {
  let text = "";
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + MAX_ARGUMENTS));
  return text;
};

/** How many bytes at the end begin a character that they cannot finish. */
const unfinishedLength = (bytes: Uint8Array): number => {
  let length = 1;
  while (bytes[bytes.length - length] >> 6 === 0b10 && length < 3) length++;
  const lead = bytes[bytes.length - length];
  return lead >= [0xc2, 0xe0, 0xf0][length - 1] && lead <= 0xf4 ? length : 0;
};

export const createDecoder = (encoding: Encoding): Decoder => {
  let utf8: TextDecoder | undefined;
  let unfinished = new Uint8Array();
  let bytesDone = 0;

  const decodeUtf8 = (chunk: Uint8Array, mayGoOn: boolean): string => {
    let bytes = chunk;
    if (unfinished.length) {
      bytes = new Uint8Array(unfinished.length + chunk.length);
      bytes.set(unfinished);
      bytes.set(chunk, unfinished.length);
    }
    // A TextDecoder could keep these bytes itself, but Node's is several times slower once it is asked to.
    const end = bytes.length - (mayGoOn ? unfinishedLength(bytes) : 0);
    unfinished = new Uint8Array(bytes.subarray(end));
    utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
    let text = utf8.decode(bytes.subarray(0, end));
    // The input may hold a replacement character of its own. Only a fault is encoded as other bytes than it came from.
    if (text.includes("\ufffd")) {
      const encoder = new TextEncoder();
      const differsAt = encoder
        .encode(text)
        .findIndex((byte, index) => index >= end || byte !== bytes[index]);
      if (differsAt >= 0) {
        text = utf8.decode(bytes.subarray(0, differsAt), { stream: true });
        decoder.faultAt = bytesDone + encoder.encode(text).length;
      }
    }
    bytesDone += end;
    return text;
  };

  const decoder: Decoder = {
    faultAt: -1,
    decode(chunk, isLast) {
      if (typeof chunk !== "string") return encoding === "latin1" ? latin1(chunk) : decodeUtf8(chunk, true);
      // No string can finish a character that bytes began.
      return unfinished.length && (chunk || isLast) ? decodeUtf8(new Uint8Array(), false) : chunk;
    },
  };
  return decoder;
};
