import path from "node:path";
import { fs } from "../common.ts";
import { CHECKSUM_LENGTH, checksumOf, digestOf } from "./digest.ts";
import { compilerIdentity } from "./identity.ts";

const MOST_BYTES = 256 * 2 ** 20;
const MOST_AGE_MS = 30 * 24 * 3600 * 1000;
/** A process that runs for long measures the folder again after writing this much. */
const BYTES_BETWEEN_PRUNINGS = MOST_BYTES / 8;
/** Even the smallest file takes a block of the disk. */
const BLOCK_BYTES = 4096;
/** Entries and their drafts. Nothing else in the folder is ever removed. */
const OWN_NAME = /^[\da-f]{32}\./;

/** Unlike JSON, V8's format keeps `undefined` and `Infinity`, so what is read equals what was written. */
const v8 = () => process.getBuiltinModule("node:v8");

/**
 * Keeps plain data in a folder, with a file for each name. It shows only what the same compiler wrote. A fault in
 * it only costs time, and without a folder it keeps nothing.
 */
export class DiskCache {
  readonly #folder: string | undefined;
  #bytesUntilPruning = 0;

  constructor(folder: string | undefined) {
    this.#folder = folder;
  }

  read<Data>(name: unknown): Data | undefined {
    if (!this.#folder) return undefined;
    try {
      const bytes = fs.readFileSync(pathOf(this.#folder, name));
      const body = bytes.subarray(CHECKSUM_LENGTH);
      const isWhole = bytes.toString("latin1", 0, CHECKSUM_LENGTH) === checksumOf(body);
      return isWhole ? v8().deserialize(body) : undefined;
    } catch {
      return undefined;
    }
  }

  write(name: unknown, data: unknown): void {
    if (!this.#folder) return;
    try {
      const body = v8().serialize(data);
      fs.mkdirSync(this.#folder, { recursive: true });
      // Pruning comes first, since it may be what makes room on a full disk.
      if (this.#bytesUntilPruning <= 0) {
        this.#bytesUntilPruning = BYTES_BETWEEN_PRUNINGS;
        prune(this.#folder);
      }
      this.#bytesUntilPruning -= Math.max(body.length, BLOCK_BYTES);
      replaceFile(pathOf(this.#folder, name), Buffer.concat([Buffer.from(checksumOf(body)), body]));
    } catch {
      // The folder is read-only, or full.
    }
  }
}

const pathOf = (folder: string, name: unknown): string =>
  path.join(folder, `${digestOf([compilerIdentity(), name])}.bin`);

/** Processes that run side by side must never see half an entry. */
function replaceFile(file: string, bytes: Uint8Array): void {
  const draft = `${file}.${process.getBuiltinModule("node:crypto").randomUUID()}`;
  try {
    fs.writeFileSync(draft, bytes);
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Removes the files that are too old, and the oldest of the rest while the folder is too large. */
function prune(folder: string): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const file = path.join(folder, name);
    const stats = OWN_NAME.test(name) ? fs.statSync(file, { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() ? { file, size: stats.size, time: stats.mtimeMs } : [];
  });
  let total = 0;
  for (const { file, size, time } of files.sort((left, right) => right.time - left.time)) {
    total += Math.max(size, BLOCK_BYTES);
    if (total > MOST_BYTES || Date.now() - time > MOST_AGE_MS) fs.rmSync(file, { force: true });
  }
}
