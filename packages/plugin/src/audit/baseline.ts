// A baseline lists findings by their file and their pattern, and not by their line, so that they may move.
import path from "node:path";
import { fs } from "../common.ts";
import { pathInDependency } from "../package-of.ts";
import type { AuditFinding } from "./run.ts";
import { causeOf, UsageError } from "./usage.ts";

/** One known finding. A pattern that stands twice in a file has two entries. */
interface Entry {
  file: string;
  source: string;
  flags: string;
}

const VERSION = 1;

const keyOf = ({ file, source, flags }: Entry): string => JSON.stringify([file, source, flags]);

const isEntry = (value: unknown): boolean =>
  ["file", "source", "flags"].every((field) => typeof Object(value)[field] === "string");

export class Baseline {
  readonly #file: string;
  #entries: Entry[];

  /** With `mayBeNew`, the file need not exist. One that is not a baseline is an error, and so is never overwritten. */
  constructor(file: string, mayBeNew: boolean) {
    this.#file = file;
    this.#entries = mayBeNew && !fs.existsSync(file) ? [] : this.#read(mayBeNew);
  }

  /** The findings, each with whether it is known. */
  mark(findings: readonly AuditFinding[]): AuditFinding[] {
    const left = new Map<string, number>();
    for (const key of this.#entries.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
    return findings.map((finding) => {
      const key = keyOf(this.#entryOf(finding));
      const count = left.get(key) ?? 0;
      left.set(key, count - 1);
      return { ...finding, known: count > 0 };
    });
  }

  /** Writes the findings of a run. Entries stay if their files may still exist, but the run did not cover them. */
  update(findings: readonly AuditFinding[], covered: readonly string[], coversDependencies: boolean): void {
    const names = new Set(covered.map((file) => this.#nameOf(file)));
    const mayExist = (file: string): boolean =>
      (!coversDependencies && !!pathInDependency(file)) ||
      fs.existsSync(path.resolve(this.#file, "..", file));
    const kept = this.#entries.filter(({ file }) => !names.has(file) && mayExist(file));
    this.#entries = [...kept, ...findings.map((finding) => this.#entryOf(finding))];
    this.#entries.sort((left, right) => (keyOf(left) < keyOf(right) ? -1 : 1));
    const draft = `${this.#file}.${process.pid}`;
    try {
      fs.mkdirSync(path.dirname(this.#file), { recursive: true });
      fs.writeFileSync(draft, `${JSON.stringify({ version: VERSION, findings: this.#entries }, null, 2)}\n`);
      fs.renameSync(draft, this.#file);
    } catch (error) {
      if (fs.existsSync(draft)) fs.rmSync(draft);
      throw new UsageError(`The baseline ${this.#file} cannot be written: ${causeOf(error)}.`);
    }
  }

  #nameOf(file: string): string {
    return (
      pathInDependency(path.relative("", file)) ??
      path.relative(path.dirname(this.#file), file).replaceAll(path.sep, "/")
    );
  }

  #entryOf({ file, source, flags }: AuditFinding): Entry {
    return { file: this.#nameOf(file), source, flags };
  }

  #read(mayBeEmpty: boolean): Entry[] {
    let content: { version?: unknown; findings?: unknown };
    try {
      const text = fs.readFileSync(this.#file, "utf8").trim();
      if (!text && mayBeEmpty) return [];
      content = Object(JSON.parse(text));
    } catch (error) {
      const advice = fs.existsSync(this.#file) ? "" : " Add --update-baseline to write it.";
      throw new UsageError(`The baseline ${this.#file} cannot be read: ${causeOf(error)}.${advice}`);
    }
    const { version, findings } = content;
    if (version !== VERSION || !Array.isArray(findings) || !findings.every(isEntry))
      throw new UsageError(`${this.#file} is not a baseline that this version of regex-aot wrote.`);
    return findings;
  }
}
