import { createRequire } from "node:module";
import path from "node:path";
import { createFilter, type TransformOptions } from "@regex-aot/transform";
import type TS from "typescript";
import { RunningReport } from "../../account.ts";
import { mayHaveSites, printWarning } from "../../common.ts";
import { compile, requireCompiler } from "../../compile.ts";
import { unmatchedInBuild } from "../../include.ts";
import { refineDeclarations } from "./declarations.ts";
import { graft } from "./graft.ts";
import { findForTypeScript } from "./imports.ts";

/** What ts-patch gives a transformer. Other callers can leave it out. */
interface Extras {
  ts?: typeof TS;
  addDiagnostic?: (diagnostic: TS.Diagnostic) => unknown;
}

/** Keys of an entry in `plugins` that are meant for ts-patch, and that it passes on all the same. */
const TS_PATCH_KEYS = ["import", "isEsm", "tsConfig", "resolvePathAliases"];

/** TypeScript prints a number with every error. It uses none this high itself. */
const ERROR_CODE = 990001;

/** ts-patch may make the transformer anew for each file. */
const report = new RunningReport();
const checkedPrograms = new WeakSet<TS.Program>();

/**
 * ts-patch runs one kind of transformer for each entry in `plugins`. This adds ours for declarations to the
 * emit that it is about to start, so that one entry is enough.
 */
function addToNextEmit(
  program: TS.Program,
  transformer: TS.TransformerFactory<TS.SourceFile | TS.Bundle>,
  afterWholeEmit: () => void,
): void {
  const patched = program as TS.Program & { originalEmit?: TS.Program["emit"] };
  const emit = patched.originalEmit;
  if (!emit) return;
  patched.originalEmit = (file, write, token, onlyDeclarations, transformers, ...rest) => {
    patched.originalEmit = emit;
    const afterDeclarations = [...(transformers?.afterDeclarations ?? []), transformer];
    const result = emit(
      file,
      write,
      token,
      onlyDeclarations,
      { ...transformers, afterDeclarations },
      ...rest,
    );
    if (!file && !onlyDeclarations) afterWholeEmit();
    return result;
  };
}

/**
 * Compiles patterns and tokenizers as TypeScript emits, and gives them exact types in declaration files.
 * List it under `plugins` for ts-patch, or pass the result wherever custom transformers are taken.
 */
export default function regexAot(
  program: TS.Program | undefined,
  config: TransformOptions = {},
  { ts = createRequire(import.meta.url)("typescript") as typeof TS, addDiagnostic }: Extras = {},
): TS.TransformerFactory<TS.SourceFile> {
  const options = Object.fromEntries(Object.entries(config).filter(([key]) => !TS_PATCH_KEYS.includes(key)));
  const configFile = program?.getCompilerOptions().configFilePath;
  const root = typeof configFile === "string" ? path.resolve(configFile, "..") : undefined;
  const filter = createFilter(options, root);
  const find = findForTypeScript(ts, program);
  const jobOf = ({ text, fileName }: TS.SourceFile) => ({ code: text, id: fileName, options, root });
  const isWanted = ({ text, fileName }: TS.SourceFile) => mayHaveSites(text, options) && filter(fileName);

  const transformScript = (context: TS.TransformationContext, file: TS.SourceFile): TS.SourceFile => {
    // Offsets are those of the text, so they do not fit a tree that another transformer has changed.
    const parsed = ts.getOriginalNode(file) as TS.SourceFile;
    if (!isWanted(parsed)) return file;
    if (parsed !== file) {
      const problem = `${file.fileName} is not compiled, because another transformer changed it. List regex-aot/ts first.`;
      if (options.strict) throw new Error(`regex-aot: ${problem}`);
      printWarning(problem);
      return file;
    }
    const { result, error, warnings, sites } = compile(jobOf(file), find);
    for (const { message } of warnings) printWarning(message);
    report.add(file.fileName, sites, options);
    if (!error) return result ? graft(ts, context, file, result) : file;
    if (!addDiagnostic) throw error;
    // The fault may lie in a file that this one imports from.
    const faulty = program?.getSourceFile(error.file) ?? file;
    const start = faulty.getPositionOfLineAndCharacter(error.line - 1, 0) + error.column - 1;
    const category = ts.DiagnosticCategory.Error;
    addDiagnostic({ file: faulty, start, length: 1, category, code: ERROR_CODE, messageText: error.message });
    return file;
  };

  const transformDeclarations = (context: TS.TransformationContext, file: TS.SourceFile): TS.SourceFile => {
    const source = ts.getOriginalNode(file) as TS.SourceFile;
    if (!isWanted(source)) return file;
    return refineDeclarations(ts, context, file, source, requireCompiler().sitesOf(jobOf(source), find));
  };

  if (program && addDiagnostic) {
    addToNextEmit(
      program,
      (context) => (file) => (ts.isSourceFile(file) ? transformDeclarations(context, file) : file),
      report.end,
    );
  }
  if (program && options.include && !checkedPrograms.has(program)) {
    checkedPrograms.add(program);
    const files = program.getSourceFiles().map(({ fileName }) => path.resolve(fileName));
    for (const warning of unmatchedInBuild(options, root, files)) printWarning(warning);
  }
  return (context) => (file) =>
    (file.isDeclarationFile ? transformDeclarations : transformScript)(context, file);
}
