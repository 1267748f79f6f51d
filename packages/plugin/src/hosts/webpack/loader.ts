import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { createFilter, type TransformOptions } from "@regex-aot/transform";
import type { LoaderContext } from "webpack";
import { printReport } from "../../account.ts";
import { keyOf, mayHaveSites, plainError } from "../../common.ts";
import { createCheckedFilter } from "../../include.ts";
import { closeWhenFinished, noteSites } from "./finished.ts";
import { findForLoader, isProbing } from "./imports.ts";
import { shieldFromTypeCheck } from "./ts-loader.ts";

type Context = LoaderContext<TransformOptions>;
type Callback = Context["callback"];
type InputMap = Parameters<Callback>[2];

/** By root and options. Turbopack makes a new object of the options for each file. */
const filters = new Map<string, ReturnType<typeof createCheckedFilter>>();

/** Turbopack and thread-loader show a loader no more than its own file. */
const compilationOf = ({ _compilation }: Context) => (_compilation?.hooks ? _compilation : undefined);

function isWanted(context: Context, code: string, options: TransformOptions): boolean {
  const { rootContext: root } = context;
  const key = `${root}\0${process.cwd()}\0${!compilationOf(context)}\0${keyOf(options)}`;
  const filter =
    filters.get(key) ?? (compilationOf(context) ? createFilter : createCheckedFilter)(options, root);
  filters.set(key, filter);
  return (
    mayHaveSites(code, options) &&
    !context._module?.type?.startsWith("asset") &&
    !isProbing(context) &&
    filter(context.resourcePath + context.resourceQuery, (message) =>
      context.emitWarning(plainError(message)),
    )
  );
}

async function run(context: Context, code: string, inputMap: InputMap): Promise<Parameters<Callback>> {
  const { compileAsync } = await import("../../compile.ts");
  const options = context.getOptions();
  const job = { code, id: context.resourcePath + context.resourceQuery, options, root: context.rootContext };
  const { result, error, warnings, sites } = await compileAsync(job, findForLoader(context));
  if (error) throw plainError(error.message);
  for (const { message } of warnings) context.emitWarning(plainError(message));
  noteSites(context._module, sites);
  // Only a compilation of the top compiler ends with a report.
  if (compilationOf(context)?.compiler.isChild() ?? true) printReport(sites, options);
  // A module that comes from the cache would print no report.
  if (options.report) context.cacheable(false);
  if (!result) return [null, code, inputMap];
  const output = shieldFromTypeCheck(context, code, result);
  if (!context.sourceMap) return [null, output.code];
  // Where Turbopack joins modules into one scope, it finds the map of each by `file`.
  const map = { ...output.map, file: context.resourcePath, sources: [context.resourcePath] };
  const merged = inputMap ? remapping([map, inputMap] as SourceMapInput[], () => null) : map;
  return [null, output.code, { ...merged } as InputMap];
}

/** The loader for webpack, Rspack and Turbopack. */
export default function loader(
  this: Context,
  code: string,
  inputMap?: InputMap,
  meta?: Parameters<Callback>[3],
): void {
  const options = this.getOptions();
  const wanted = isWanted(this, code, options);
  const compilation = compilationOf(this);
  if (compilation) closeWhenFinished(compilation, options, true);
  if (wanted) {
    const callback = this.async();
    run(this, code, inputMap).then((outcome) => callback(...outcome), callback);
  } else {
    this.callback(null, code, inputMap, meta);
  }
}
