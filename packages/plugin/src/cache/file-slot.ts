import path from "node:path";
import { coversLiterals, fileOf, packageTypeOf } from "@regex-aot/transform";
import { keyOf, readIfPresent } from "../common.ts";
import { type Answer, isRefusal } from "../imports.ts";
import { type Findings, type Job, pathOf } from "../job.ts";
import { runtimeSpecifier } from "../own-package.ts";
import { digestOf } from "./digest.ts";
import type { DiskCache } from "./disk.ts";

/** An import that the compiler asked for, with the digest of the host's answer. */
export type Read = [specifier: string, importer: string, digest: string];

interface Entry {
  /** The digest of all that is known of the file before it is compiled. */
  key: string;
  /** The imports, in the rounds in which they were asked for. What a round asks depends on the earlier answers. */
  rounds: Read[][];
  findings: Findings;
}

/** A package.json that cannot be read is a fault only if the compiler needs it, and then the compiler says so. */
function typeOf(file: string): unknown {
  try {
    return packageTypeOf(fileOf(file));
  } catch {
    return ["unreadable"];
  }
}

export const digestOfAnswer = (answer: Answer): string =>
  digestOf([answer, isRefusal(answer) || typeOf(answer.file)]);

/** The place in the cache of one module under one set of options. An edit replaces what it holds. */
export class FileSlot {
  readonly #disk: DiskCache;
  readonly #file: string;
  readonly #name: unknown;
  readonly #key: string;

  constructor(disk: DiskCache, job: Job) {
    const { code, id, options, root, sourceType } = job;
    this.#disk = disk;
    this.#file = pathOf(job);
    this.#name = ["file", id, keyOf(options), sourceType];
    // Messages point into the file as it was saved, which an earlier compiler may have changed.
    const saved = readIfPresent(this.#file) ?? code;
    const isCovered = coversLiterals(options, fileOf(id), root);
    // A relative id names another file from another working directory.
    const origin = path.resolve(this.#file);
    this.#key = digestOf([code, saved === code || saved, origin, isCovered, typeOf(this.#file)]);
  }

  /** What is stored for this text. It holds only if the host still gives the same answers in its `rounds`. */
  read(): Omit<Entry, "key"> | undefined {
    const entry = this.#disk.read<Entry>(this.#name);
    if (entry?.key !== this.#key) return undefined;
    const { runtime } = entry.findings;
    return runtime === undefined || runtime === runtimeSpecifier(this.#file) ? entry : undefined;
  }

  write(rounds: Read[][], findings: Findings): void {
    // An error holds its cause, which is not plain data.
    if (!findings.error) this.#disk.write(this.#name, { key: this.#key, rounds, findings } satisfies Entry);
  }
}
