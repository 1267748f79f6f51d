// This module brings in Babel and the compiler, so compile.ts loads it only for a file that is not cached.
import {
  BuildError,
  fileOf,
  type ImportedModule,
  keepsConstants,
  type Site,
  type TransformContext,
  transform,
} from "@regex-aot/transform";
import { judgeScript } from "./audit/judge.ts";
import { type Answer, CYCLE, type FindModule, isRefusal, REWRITTEN } from "./imports.ts";
import { type Findings, type Job, pathOf } from "./job.ts";
import { runtimeSpecifier } from "./own-package.ts";
import { createRelocator } from "./relocate.ts";

type Remember = TransformContext["remember"];
type Request = [specifier: string, importer: string];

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

/** Adds the audit's finding to each site whose pattern is slow on the host. */
function withFindings({ code, id }: Job, sites: Site[], context: TransformContext): Site[] {
  const mayBeSlow = ({ safety }: Site): boolean => safety === "exposed" || safety === "protected";
  if (!sites.some(mayBeSlow)) return sites;
  const found = judgeScript(code, id, context).filter((judged) => judged.kind === "slow");
  const patterns = new Map(found.map(({ start, pattern }) => [start, pattern]));
  return sites.map((site) => (mayBeSlow(site) ? { ...site, slow: patterns.get(site.start) } : site));
}

function run(job: Job, remember: Remember, readImport: TransformContext["readImport"]): Findings {
  const { code, id, options, root, sourceType } = job;
  const relocate = createRelocator(code, pathOf(job));
  let runtime: string | undefined;
  try {
    const result = transform(code, id, options, {
      root,
      sourceType,
      readImport,
      remember,
      runtime: () => (runtime ??= runtimeSpecifier(pathOf(job))),
    });
    const found = result?.sites ?? [];
    const sites = options.report ? withFindings(job, found, { readImport, remember }) : found;
    return {
      change: result?.edits.length ? { edits: result.edits, mappings: result.map.mappings } : undefined,
      runtime,
      warnings: result?.warnings.map(relocate.message) ?? [],
      sites: sites.map(({ pattern: _, tokens: __, ...site }) => relocate.site(site)),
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

/** Runs the transform for a host whose resolver is synchronous, or that has none. */
export const examine = (job: Job, remember?: Remember, find?: FindModule): Findings =>
  run(job, remember, find && ((specifier, importer) => accept(find(specifier, importer))));

/** The same for an asynchronous resolver: the transform runs again until it asks for nothing new. */
export async function examineAsync(
  job: Job,
  remember: Remember,
  findAll: (requests: Request[]) => Promise<Answer[]>,
): Promise<Findings> {
  const answers = new Map<string, ImportedModule>();
  for (;;) {
    const open = new Map<string, Request>();
    const findings = run(job, remember, (specifier, importer) => {
      const key = `${importer}\0${specifier}`;
      if (!answers.has(key)) open.set(key, [specifier, importer]);
      return answers.get(key) ?? NOT_YET;
    });
    if (open.size === 0) return findings;
    const found = await findAll([...open.values()]);
    for (const [index, key] of [...open.keys()].entries()) answers.set(key, accept(found[index]));
    spreadCycles(answers, pathOf(job));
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
