// Every host compiles through this module. While the cache has every file, neither the compiler nor Babel is loaded.
import { createRequire } from "node:module";
import { coversLiterals, fileOf, MAY_HAVE_SITES } from "@regex-aot/transform";
import { digestOfAnswer, FileSlot, type Read } from "./cache/file-slot.ts";
import { cacheFor } from "./cache/project.ts";
import type * as CompilerModule from "./compiler.ts";
import type { FindModule, FindModuleAsync } from "./imports.ts";
import { applyFindings, type Compiled, type Job, pathOf } from "./job.ts";
import { isOwnFile, ownFile } from "./own-package.ts";

type Compiler = typeof CompilerModule;

export const requireCompiler = (): Compiler =>
  createRequire(import.meta.url)(ownFile("plugin/require-module.cjs")).requireModule("./compiler.js");

/** `require` fails on a module that another plugin is still importing, so hosts that can wait use `import`. */
const importCompiler = (): Promise<Compiler> => import("./compiler.ts");

/** Whether the compiler would read a file at all. */
export const needsCompiler = (job: Job): boolean =>
  !isOwnFile(pathOf(job)) &&
  (coversLiterals(job.options, fileOf(job.id), job.root) || MAY_HAVE_SITES.test(job.code));

/** Compiles a file for a host whose resolver is synchronous. It prints nothing. */
export function compile(job: Job, find: FindModule): Compiled {
  if (!needsCompiler(job)) return { warnings: [], sites: [] };
  const { disk, values } = cacheFor(job);
  const slot = new FileSlot(disk, job);
  const stored = slot.read();
  const holds = ([specifier, importer, digest]: Read) => digestOfAnswer(find(specifier, importer)) === digest;
  if (stored?.rounds.flat().every(holds)) return applyFindings(job, stored.findings);

  const rounds: Read[][] = [];
  const findings = requireCompiler().examine(job, values.remember, (...request) => {
    const answer = find(...request);
    rounds.push([[...request, digestOfAnswer(answer)]]);
    return answer;
  });
  slot.write(rounds, findings);
  values.save();
  return applyFindings(job, findings);
}

/**
 * Asking also makes the host watch and build each module. So the check stops at the first round that differs,
 * since the later ones may name modules that are no longer part of the build.
 */
async function allHold(rounds: Read[][], find: FindModuleAsync): Promise<boolean> {
  const holds = async ([specifier, importer, digest]: Read) =>
    digestOfAnswer(await find(specifier, importer)) === digest;
  for (const round of rounds) if ((await Promise.all(round.map(holds))).includes(false)) return false;
  return true;
}

/** The same for an asynchronous resolver. */
export async function compileAsync(
  job: Job,
  find: FindModuleAsync,
  loadCompiler: () => Compiler | Promise<Compiler> = importCompiler,
): Promise<Compiled> {
  if (!needsCompiler(job)) return { warnings: [], sites: [] };
  const { disk, values } = cacheFor(job);
  const slot = new FileSlot(disk, job);
  const stored = slot.read();
  if (stored && (await allHold(stored.rounds, find))) return applyFindings(job, stored.findings);

  const rounds: Read[][] = [];
  const findings = await (await loadCompiler()).examineAsync(job, values.remember, async (requests) => {
    const answers = await Promise.all(requests.map((request) => find(...request)));
    rounds.push(requests.map((request, index) => [...request, digestOfAnswer(answers[index])]));
    return answers;
  });
  slot.write(rounds, findings);
  values.save();
  return applyFindings(job, findings);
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
