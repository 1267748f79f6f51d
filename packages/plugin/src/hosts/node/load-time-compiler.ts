import type { Site } from "@regex-aot/transform";
import { RunningReport } from "../../account.ts";
import { mayHaveSites, printWarning } from "../../common.ts";
import { compile, compileAsync, needsCompiler, requireCompiler } from "../../compile.ts";
import type { FindModule, FindModuleAsync } from "../../imports.ts";
import { createCheckedFilter } from "../../include.ts";
import type { Compiled, Job, Output } from "../../job.ts";
import type { Settings } from "./settings.ts";
import { withSourceMap } from "./source-map.ts";

/** What is to be said of a file. It is plain data, so that another thread can say it. */
export interface Notice {
  file: string;
  warnings: string[];
  sites: Site[];
}

/** Standard output belongs to the program. */
const report = new RunningReport(console.error);

/** The last notice of each file. Node may load a CommonJS file twice: to find its exports, and to run it. */
const printed = new Map<string, string>();

export function printNotice({ file, warnings, sites }: Notice, { options }: Settings): void {
  const text = JSON.stringify([warnings, options.report && sites]);
  if (printed.get(file) === text) return;
  printed.set(file, text);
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

/** Compiles modules as a program loads them. */
export class LoadTimeCompiler {
  readonly #settings: Settings;
  readonly #notify: (notice: Notice) => void;
  readonly #filter: ReturnType<typeof createCheckedFilter>;
  /** What the last file became. `require` shows it to us again, after the hook that loaded it. */
  #last: { file: string; code: string } | undefined;

  constructor(settings: Settings, notify = (notice: Notice) => printNotice(notice, settings)) {
    this.#settings = settings;
    this.#notify = notify;
    this.#filter = createCheckedFilter(settings.options, settings.root);
  }

  wants(file: string, code: string): boolean {
    if (file === this.#last?.file && code === this.#last.code) return false;
    if (isBusy || !mayHaveSites(code, this.#settings.options)) return false;
    const warn = (warning: string) => this.#notify({ file, warnings: [warning], sites: [] });
    return whileBusy(() => needsCompiler(this.#jobOf(file, code)) && this.#filter(file, warn));
  }

  /** The file's new code, or nothing if it stays as it is. */
  compile(file: string, code: string, find: FindModule): string | undefined {
    const job = this.#jobOf(file, code);
    return whileBusy(() => this.#use(job, compile(job, find)));
  }

  /** The same for an asynchronous resolver. */
  async compileAsync(file: string, code: string, find: FindModuleAsync): Promise<string | undefined> {
    const job = this.#jobOf(file, code);
    // An `import` of the compiler would pass through the hook that is waiting for it.
    return this.#use(job, await compileAsync(job, find, requireCompiler));
  }

  /** The code that the runtime is given. */
  protected print(result: Output, { id, code }: Job): string {
    return withSourceMap(result, id, code);
  }

  #jobOf(file: string, code: string): Job {
    return { code, id: file, ...this.#settings };
  }

  #use(job: Job, { result, error, warnings, sites }: Compiled): string | undefined {
    if (error) throw error;
    this.#notify({ file: job.id, warnings: warnings.map(({ message }) => message), sites });
    const code = result && this.print(result, job);
    this.#last = { file: job.id, code: code ?? job.code };
    return code;
  }
}
