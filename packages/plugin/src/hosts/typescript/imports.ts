import type TS from "typescript";
import { type FindModule, UNRESOLVED } from "../../imports.ts";

/** Why the output of this compilation could outlive a change to an imported file, if that is so. */
function obstacleIn({ incremental, composite, watch }: TS.CompilerOptions): string | undefined {
  const isWatching = watch || process.argv.includes("--watch") || process.argv.includes("-w");
  if (!incremental && !composite && !isWatching) return undefined;
  return "in an incremental build, TypeScript emits a file again only when the types of its imports change";
}

/** Finds imports with TypeScript's resolver, among the files that this program emits. */
export function findForTypeScript(ts: typeof TS, program: TS.Program | undefined): FindModule {
  return (specifier, importer) => {
    if (!program) return { reason: "the transformer was given no program" };
    const options = program.getCompilerOptions();
    const obstacle = obstacleIn(options);
    if (obstacle) return { reason: obstacle };
    const mode = program.getSourceFile(importer)?.impliedNodeFormat;
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      importer,
      options,
      ts.sys,
      undefined,
      undefined,
      mode,
    );
    if (!resolvedModule) return UNRESOLVED;
    const source = program.getSourceFile(resolvedModule.resolvedFileName);
    if (source?.isDeclarationFile) return { reason: "TypeScript knows only its declarations" };
    if (source) return { file: source.fileName, code: source.text, changes: [] };
    return { reason: "it is no part of TypeScript's program" };
  };
}
