import path from "node:path";
import {
  type BuildWarning,
  createFilter,
  includedPaths,
  isJson,
  type TransformOptions,
} from "@regex-aot/transform";
import type { BuildResult, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import { closeBuild } from "../../account.ts";
import { fs, mayHaveSites, NAME, readIfPresent, SCRIPTS, withInlineMap } from "../../common.ts";
import {
  type Answer,
  EXTERNAL,
  GENERATED,
  isRefusal,
  readSaved,
  UNBUILT,
  UNRESOLVED,
} from "../../imports.ts";
import { Ledger } from "../../ledger.ts";
import { CODE_LOADERS, OtherPlugins } from "./other-plugins.ts";

/** Marks our own questions to the resolver. */
const ASKED_BY_US = { [NAME]: true };

/** esbuild counts columns in bytes, from 0. */
function messageOf({ message, file, line, column }: BuildWarning, code: string): PartialMessage {
  const lineText = code.replace(/^\ufeff/, "").split(/\r\n?|\n/)[line - 1] ?? "";
  const bytes = Buffer.byteLength(lineText.slice(0, column - 1));
  return { text: message, location: { file, line, column: bytes, lineText } };
}

const isCode = (file: string, { initialOptions }: PluginBuild): boolean => {
  const extension = path.extname(file);
  return CODE_LOADERS.includes(initialOptions.loader?.[extension] ?? extension.replace(/^\.[cm]?/, ""));
};

const resolve = (build: PluginBuild, specifier: string, importer: string, pluginData?: object) =>
  build.resolve(specifier, {
    importer,
    namespace: "file",
    resolveDir: path.dirname(importer),
    kind: "import-statement",
    pluginData,
  });

async function find(
  build: PluginBuild,
  others: OtherPlugins,
  specifier: string,
  importer: string,
): Promise<Answer> {
  const resolved = await resolve(build, specifier, path.normalize(importer));
  if (resolved.errors.length > 0) return UNRESOLVED;
  if (resolved.external || !(build.initialOptions.bundle || specifier.startsWith("."))) return EXTERNAL;
  const isData = isJson(resolved.path) && (build.initialOptions.loader?.[".json"] ?? "json") === "json";
  if (resolved.namespace !== "file" || !(isData || isCode(resolved.path, build))) return GENERATED;
  const module = readSaved(resolved.path + resolved.suffix);
  return isRefusal(module)
    ? module
    : others.load(module, { pluginData: resolved.pluginData }).catch(() => UNBUILT);
}

/** Without `outputFiles` or `metafile`, nothing tells which files were written. */
function outputOf({ outputFiles, metafile }: BuildResult, root: string): string[] | undefined {
  const isScript = (file: string) => !file.endsWith(".map");
  if (outputFiles) return outputFiles.filter((file) => isScript(file.path)).map(({ text }) => text);
  const written = metafile && Object.keys(metafile.outputs).filter(isScript);
  return written?.map((file) => readIfPresent(path.resolve(root, file)) ?? "");
}

export async function setUpEsbuild(build: PluginBuild, options: TransformOptions): Promise<void> {
  const { initialOptions } = build;
  const { sourcemap, stdin, plugins, absWorkingDir: root = process.cwd() } = initialOptions;
  const filter = createFilter(options, root);
  const others = new OtherPlugins(plugins, { ...build, initialOptions: { ...initialOptions } }, ["onLoad"]);
  let ledger = new Ledger();

  const run = async (
    code: string,
    file: string,
    canResolve: boolean,
  ): Promise<OnLoadResult & { contents?: string }> => {
    const { compileAsync } = await import("../../compile.ts");
    // Unless it is told to, esbuild does not watch a file that a plugin found an error in.
    const watchFiles = [file];
    const { result, error, warnings, sites } = await compileAsync(
      { code, id: file, options, root },
      async (...request) => {
        if (!canResolve)
          return { reason: "esbuild resolves nothing for the code of `stdin` until it has read it" };
        const answer = await find(build, others, ...request);
        if (!isRefusal(answer)) watchFiles.push(answer.file);
        return answer;
      },
    );
    ledger.compiled.set(file, sites);
    return {
      contents:
        result && sourcemap ? withInlineMap(result, encodeURIComponent(path.basename(file))) : result?.code,
      errors: error && [messageOf(error, code)],
      warnings: warnings.map((warning) => messageOf(warning, code)),
      watchFiles,
    };
  };

  // Each file that passes costs a round trip from esbuild's process to ours.
  const paths = includedPaths(options) ?? SCRIPTS;
  build.onLoad({ filter: paths, namespace: "file" }, ({ path: file, suffix, with: attributes }) => {
    ledger.seen.add(file);
    if (!isCode(file, build) || attributes?.type || !filter(file + suffix)) return undefined;
    // Every script comes through here, and a blocking read costs a fraction of an asynchronous one.
    const code = fs.readFileSync(file, "utf8");
    if (!mayHaveSites(code, options)) return undefined;
    return run(code, file, true).then((result) => ({ ...result, loader: "default" }));
  });

  let isExternal = false;
  build.onResolve({ filter: /^regex-aot$/ }, async ({ importer, namespace, pluginData }) => {
    if (pluginData?.[NAME] || !path.isAbsolute(importer)) return undefined;
    const isFirst = ledger.importers.size === 0;
    ledger.importers.add(namespace === "file" ? importer : `${namespace}:${importer}`);
    if (isFirst) isExternal = (await resolve(build, NAME, importer, ASKED_BY_US)).external;
    return undefined;
  });

  build.onEnd(async (result) => {
    const finished = ledger;
    ledger = new Ledger();
    if (result.errors.length > 0) return undefined;
    const { warnings, error } = await closeBuild(
      finished.finish({ root, isExternal, output: () => outputOf(result, root) }),
      options,
    );
    return { warnings: warnings.map((text) => ({ text })), errors: error ? [{ text: error }] : [] };
  });
  build.onDispose(() => others.dispose());

  if (stdin && CODE_LOADERS.includes(stdin.loader ?? "js")) {
    const code = Buffer.from(stdin.contents).toString();
    const file = path.resolve(stdin.resolveDir ?? "", stdin.sourcefile ?? `stdin.${stdin.loader ?? "js"}`);
    if (!filter(file) || !mayHaveSites(code, options)) return;
    const { contents = code, errors, warnings } = await run(code, file, false);
    const sites = ledger.compiled.get(file) ?? [];
    initialOptions.stdin = { ...stdin, contents };
    build.onStart(() => {
      ledger.seen.add(file);
      ledger.compiled.set(file, sites);
      return { errors, warnings };
    });
  }
}
