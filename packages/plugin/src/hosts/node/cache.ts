import path from "node:path";
import type { Site } from "@regex-aot/transform";
import { fs, NAME, readIfPresent } from "../../common.ts";

/** What compiling one file gave, and what that depended on. */
export interface Entry {
  /** The digest of all that is known before compiling. */
  key: string;
  /** Each import that was followed, with the digest of the answer. */
  reads: [specifier: string, importer: string, digest: string][];
  /** Absent if the file is unchanged. */
  code?: string;
  warnings: string[];
  sites: Site[];
}

const crypto = () => process.getBuiltinModule("node:crypto");

export const digestOf = (value: unknown): string =>
  crypto().createHash("sha256").update(JSON.stringify(value)).digest("hex");

/** Holds one entry for each source file, so that it does not grow with edits. A fault in it only costs time. */
export class DiskCache {
  readonly #folder: string;

  constructor(root: string) {
    this.#folder = path.join(root, "node_modules", ".cache", NAME);
  }

  #pathOf(file: string): string {
    return path.join(this.#folder, `${digestOf(file).slice(0, 32)}.json`);
  }

  read(file: string): Entry | undefined {
    try {
      const { checksum, entry } = JSON.parse(readIfPresent(this.#pathOf(file)) ?? "");
      return checksum === digestOf(entry) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  write(file: string, entry: Entry): void {
    // Processes that start side by side must never see half an entry.
    const draft = path.join(this.#folder, `${crypto().randomUUID()}.tmp`);
    try {
      fs.mkdirSync(this.#folder, { recursive: true });
      try {
        fs.writeFileSync(draft, JSON.stringify({ checksum: digestOf(entry), entry }));
        fs.renameSync(draft, this.#pathOf(file));
      } finally {
        fs.rmSync(draft, { force: true });
      }
    } catch {
      // The folder is read-only, or full.
    }
  }
}
