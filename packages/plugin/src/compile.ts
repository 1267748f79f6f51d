// This module brings in Babel and the compiler, so hosts that can wait import it late.
import {
  BuildError,
  type BuildWarning,
  fileOf,
  type ImportedModule,
  keepsConstants,
  type Site,
  type TransformContext,
  type TransformOptions,
  type TransformResult,
  transform,
} from "@regex-aot/transform";
import {
  type Answer,
  CYCLE,
  type FindModule,
  type FindModuleAsync,
  isRefusal,
  REWRITTEN,
} from "./imports.ts";
import { isOwnFile, runtimeSpecifier } from "./own-package.ts";
import { createRelocator } from "./relocate.ts";

/** A file to compile. */
export interface Job {
  code: string;
  id: string;
  options: TransformOptions;
  /** The host's root. */
  root?: string;
  sourceType?: TransformContext["sourceType"];
}

/** What became of a file. Places are those in the file as it was saved. */
export interface Compiled {
  /** Absent if the file is unchanged. */
  result?: TransformResult;
  /** A fault that fails the build. */
  error?: BuildError;
  warnings: BuildWarning[];
  /** Plain data, which a host can cache. */
  sites: Site[];
}

const NOT_YET: ImportedModule = { reason: "the host has yet to resolve it" };

/** The last verdict on each file. Many files import the same pieces, and to compare is to parse twice. */
const verdicts = new Map<string, { texts: string[]; isKept: boolean }>();

function accept(answer: Answer): ImportedModule {
  if (isRefusal(answer)) return answer;
  const { file, code } = answer;
  const changes = answer.changes.filter(([before, after]) => before !== after);
  if (changes.length === 0) return { file, code };
  const texts = changes.flat();
  let verdict = verdicts.get(file);
  if (verdict?.texts.length !== texts.length || verdict.texts.some((text, index) => text !== texts[index])) {
    verdict = { texts, isKept: changes.every((change) => keepsConstants(fileOf(file), ...change)) };
    verdicts.set(file, verdict);
  }
  return verdict.isKept ? { file, code } : REWRITTEN;
}

/**
 * A host that finds a cycle keeps a module from the transform, which then cannot find the cycle itself. So each
 * module that leads there is refused too, and the output does not depend on which file the host took first.
 */
function spreadCycles(answers: Map<string, ImportedModule>, root: string): void {
  const inCycle = [...answers].flatMap(([key, answer]) => (answer === CYCLE ? key.split("\0")[0] : []));
  for (const file of inCycle) {
    for (const [key, answer] of file === root ? [] : answers) {
      if (!("file" in answer) || answer.file !== file) continue;
      answers.set(key, CYCLE);
      inCycle.push(key.split("\0")[0]);
    }
  }
}

function run(
  { code, id, options, root, sourceType }: Job,
  readImport: TransformContext["readImport"],
): Compiled {
  const file = id.split("?")[0];
  if (isOwnFile(file)) return { warnings: [], sites: [] };
  const relocate = createRelocator(code, file);
  try {
    const result = transform(code, id, options, {
      root,
      sourceType,
      readImport,
      runtime: () => runtimeSpecifier(file),
    });
    return {
      result: result?.edits.length ? result : undefined,
      warnings: result?.warnings.map(relocate.message) ?? [],
      sites: result?.sites.map(({ pattern: _, tokens: __, ...site }) => relocate.site(site)) ?? [],
    };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return {
      error: new BuildError(relocate.message(error), { cause: error.cause }),
      warnings: [],
      sites: [],
    };
  }
}

/** Compiles a file for a host whose resolver is synchronous. It prints nothing. */
export const compile = (job: Job, find?: FindModule): Compiled =>
  run(job, find && ((specifier, importer) => accept(find(specifier, importer))));

/** The same for an asynchronous resolver: the transform runs again until it asks for nothing new. */
export async function compileAsync(job: Job, find: FindModuleAsync): Promise<Compiled> {
  const answers = new Map<string, ImportedModule>();
  for (;;) {
    const open = new Map<string, [specifier: string, importer: string]>();
    const compiled = run(job, (specifier, importer) => {
      const key = `${importer}\0${specifier}`;
      if (!answers.has(key)) open.set(key, [specifier, importer]);
      return answers.get(key) ?? NOT_YET;
    });
    if (open.size === 0) return compiled;
    await Promise.all(
      [...open].map(async ([key, request]) => answers.set(key, accept(await find(...request)))),
    );
    spreadCycles(answers, job.id.split("?")[0]);
  }
}

/** A file's sites with their patterns and tokens. A file with a fault has none: `compile` reports that. */
export function sitesOf({ code, id, options, root }: Job, find: FindModule): Site[] {
  try {
    return (
      transform(code, id, options, { root, readImport: (...request) => accept(find(...request)) })?.sites ??
      []
    );
  } catch (error) {
    if (error instanceof BuildError) return [];
    throw error;
  }
}

/**
 * For a test runner, where a mock can stand in for any module: nothing that is imported is compiled in. The file
 * still fails wherever a build would.
 */
export async function compileForTests(job: Job, find: FindModuleAsync): Promise<Compiled> {
  let hasAsked = false;
  const built = await compileAsync(job, (specifier, importer) => {
    hasAsked = true;
    return find(specifier, importer);
  });
  if (built.error || !hasAsked) return built;
  return compile({ ...job, options: { ...job.options, strict: false } }, () => ({
    reason: "a test may mock it",
  }));
}
