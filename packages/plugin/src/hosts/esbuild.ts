import path from "node:path";
import { type BuildWarning, createFilter, includedPaths, type TransformOptions } from "@regex-aot/transform";
import type { Loader, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { mayHaveSites, NAME, readFileSync, SCRIPTS } from "../common.ts";

const CODE_LOADERS: readonly Loader[] = ["js", "jsx", "ts", "tsx"];

/** esbuild counts columns in bytes, from 0. */
function messageOf({ message, file, line, column }: BuildWarning, code: string): PartialMessage {
  const lineText = code.replace(/^\ufeff/, "").split(/\r\n?|\n/)[line - 1] ?? "";
  const bytes = Buffer.byteLength(lineText.slice(0, column - 1));
  return { text: message, location: { file, line, column: bytes, lineText } };
}

async function setUp(
  build: PluginBuild,
  options: TransformOptions,
  filter: (id: string) => boolean,
): Promise<void> {
  const { loader: loaders, sourcemap, stdin } = build.initialOptions;

  const run = async (code: string, file: string): Promise<OnLoadResult & { contents?: string }> => {
    const { compile, isBuildError } = await import("../compile.ts");
    const warnings: PartialMessage[] = [];
    try {
      const result = compile(code, file, options, (warning) => warnings.push(messageOf(warning, code)));
      if (!result || !sourcemap) return { warnings, contents: result?.code };
      result.map.sources = [encodeURIComponent(path.basename(file))];
      return { warnings, contents: `${result.code}\n//# sourceMappingURL=${result.map.toUrl()}` };
    } catch (error) {
      if (!isBuildError(error)) throw error;
      return { warnings, errors: [messageOf(error, code)] };
    }
  };

  // Each file that passes costs a round trip from esbuild's process to ours.
  const paths = includedPaths(options) ?? SCRIPTS;
  build.onLoad({ filter: paths, namespace: "file" }, ({ path: file, suffix, with: attributes }) => {
    const loader = loaders?.[path.extname(file)] ?? (path.extname(file).replace(/^\.[cm]?/, "") as Loader);
    if (!CODE_LOADERS.includes(loader) || attributes?.type || !filter(file + suffix)) return undefined;
    // Every script comes through here, and a blocking read costs a fraction of an asynchronous one.
    const bytes = readFileSync(file);
    if (!mayHaveSites(bytes, options)) return undefined;
    // Unless it is told to, esbuild does not watch a file that a plugin found an error in.
    return run(bytes.toString(), file).then((result) => ({
      ...result,
      loader: "default",
      watchFiles: [file],
    }));
  });

  if (stdin && CODE_LOADERS.includes(stdin.loader ?? "js")) {
    const code = Buffer.from(stdin.contents).toString();
    const file = path.resolve(stdin.resolveDir ?? "", stdin.sourcefile ?? `stdin.${stdin.loader ?? "js"}`);
    if (!filter(file) || !mayHaveSites(code, options)) return;
    const { contents = code, ...messages } = await run(code, file);
    build.initialOptions.stdin = { ...stdin, contents };
    build.onStart(() => messages);
  }
}

export function esbuildPlugin(options: TransformOptions = {}): Plugin {
  const filter = createFilter(options);
  return { name: NAME, setup: (build) => setUp(build, options, filter) };
}
