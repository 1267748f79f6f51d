import { createRequire } from "node:module";
import path from "node:path";
import {
  coversLiterals,
  fileOf,
  MAY_HAVE_SITES,
  type Site,
  type TransformResult,
} from "@regex-aot/transform";
import { RunningReport } from "../../account.ts";
import { fs, keyOf, mayHaveSites, printWarning } from "../../common.ts";
import type * as Compiler from "../../compile.ts";
import type { Answer, FindModule, FindModuleAsync } from "../../imports.ts";
import { createCheckedFilter } from "../../include.ts";
import { manifestOf } from "../../manifest.ts";
import { isOwnFile, ownFile, runtimeSpecifier } from "../../own-package.ts";
import { DiskCache, digestOf, type Entry } from "./cache.ts";
import type { Settings } from "./settings.ts";
import { withSourceMap } from "./source-map.ts";

/** What is to be said of a file. It is plain data, so that another thread can say it. */
export interface Notice {
  file: string;
  warnings: string[];
  sites: Site[];
}

const report = new RunningReport();

export function printNotice({ file, warnings, sites }: Notice, { options }: Settings): void {
  for (const warning of warnings) printWarning(warning);
  report.add(file, sites, options);
}

/** The compiler and its tools pass through the hooks that call them. They are never compiled. */
let isBusy = false;

function whileBusy<Result>(work: () => Result): Result {
  isBusy = true;
  try {
    return work();
  } finally {
    isBusy = false;
  }
}

const loadCompiler = (): typeof Compiler => createRequire(import.meta.url)(ownFile("plugin/compile.js"));

/** Compiles modules as a program loads them. While the cache has them all, the compiler is never loaded. */
export class LoadTimeCompiler {
  readonly #settings: Settings;
  readonly #notify: (notice: Notice) => void;
  readonly #filter: ReturnType<typeof createCheckedFilter>;
  readonly #cache: DiskCache;
  readonly #version: string;

  constructor(settings: Settings, notify = (notice: Notice) => printNotice(notice, settings)) {
    this.#settings = settings;
    this.#notify = notify;
    this.#filter = createCheckedFilter(settings.options, settings.root);
    this.#cache = new DiskCache(settings.root);
    this.#version = JSON.parse(fs.readFileSync(ownFile("../package.json"), "utf8")).version;
  }

  #coversLiterals(file: string): boolean {
    return coversLiterals(this.#settings.options, fileOf(file), this.#settings.root);
  }

  wants(file: string, code: string): boolean {
    if (isBusy || isOwnFile(file) || !mayHaveSites(code, this.#settings.options)) return false;
    const warn = (warning: string) => this.#notify({ file, warnings: [warning], sites: [] });
    return whileBusy(
      () => (MAY_HAVE_SITES.test(code) || this.#coversLiterals(file)) && this.#filter(file, warn),
    );
  }

  /** The file's new code, or nothing if it stays as it is. */
  compile(file: string, code: string, find: FindModule): string | undefined {
    return whileBusy(() => {
      const { key, cached } = this.#lookUp(file, code);
      if (
        cached?.reads.every(([specifier, importer, digest]) => digestOf(find(specifier, importer)) === digest)
      ) {
        return this.#use(file, cached);
      }
      const reads: Entry["reads"] = [];
      const job = { code, id: file, ...this.#settings };
      const compiled = loadCompiler().compile(job, (...request) => noted(reads, request, find(...request)));
      return this.#keep(job, key, reads, compiled);
    });
  }

  /** The same for an asynchronous resolver. */
  async compileAsync(file: string, code: string, find: FindModuleAsync): Promise<string | undefined> {
    const { key, cached } = this.#lookUp(file, code);
    const holds = async ([specifier, importer, digest]: Entry["reads"][number]) =>
      digestOf(await find(specifier, importer)) === digest;
    if (cached && (await Promise.all(cached.reads.map(holds))).every(Boolean)) return this.#use(file, cached);
    const reads: Entry["reads"] = [];
    const job = { code, id: file, ...this.#settings };
    const compiled = await loadCompiler().compileAsync(job, async (...request) =>
      noted(reads, request, await find(...request)),
    );
    return this.#keep(job, key, reads, compiled);
  }

  /** The code that the runtime is given. */
  protected print(result: TransformResult, { id, code }: Compiler.Job): string {
    return withSourceMap(result, id, code);
  }

  #lookUp(file: string, code: string): { key: string; cached?: Entry } {
    const key = digestOf([
      code,
      keyOf(this.#settings.options),
      this.#version,
      // The compiler takes its Unicode data from the host.
      process.versions,
      manifestOf(path.dirname(file))?.content.type,
      this.#coversLiterals(file) && runtimeSpecifier(file),
    ]);
    const cached = this.#cache.read(file);
    return { key, cached: cached?.key === key ? cached : undefined };
  }

  #keep(
    job: Compiler.Job,
    key: string,
    reads: Entry["reads"],
    { result, error, warnings, sites }: Compiler.Compiled,
  ): string | undefined {
    if (error) throw error;
    const file = job.id;
    const code = result && this.print(result, job);
    const entry = { key, reads, code, warnings: warnings.map(({ message }) => message), sites };
    this.#cache.write(file, entry);
    return this.#use(file, entry);
  }

  #use(file: string, { code, warnings, sites }: Entry): string | undefined {
    this.#notify({ file, warnings, sites });
    return code;
  }
}

function noted(reads: Entry["reads"], request: [string, string], answer: Answer): Answer {
  reads.push([...request, digestOf(answer)]);
  return answer;
}
