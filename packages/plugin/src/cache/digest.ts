/** The length of what `checksumOf` gives. */
export const CHECKSUM_LENGTH = 32;

// A build that compiles nothing never loads node:crypto.
export const checksumOf = (data: string | Uint8Array): string =>
  process
    .getBuiltinModule("node:crypto")
    .createHash("sha256")
    .update(data)
    .digest("hex")
    .slice(0, CHECKSUM_LENGTH);

/** A short text that stands for a JSON value. */
export const digestOf = (value: unknown): string => checksumOf(JSON.stringify(value));
