import type * as Babel from "@babel/core";
import { rank } from "@regex-aot/runtime";
import { checkOptions, type Edit, type TransformOptions } from "@regex-aot/transform";
import { RunningReport } from "../../account.ts";
import { mayHaveSites, NAME, printWarning } from "../../common.ts";
import { compile } from "../../compile.ts";
import { createEditMap } from "../../edit-map.ts";
import { createCheckedFilter } from "../../include.ts";
import { findForBabel, obstacleIn } from "./imports.ts";

type Api = typeof Babel & Babel.ConfigAPI;

/** Babel may make the plugin anew for each file. */
const report = new RunningReport();

/** Gives the nodes of the edited code their places in `source`, for source maps, errors and coverage. */
function restorePlaces(
  api: Api,
  tree: Babel.types.File,
  source: string,
  edits: Edit[],
  placesAll: boolean,
): void {
  const originOf = createEditMap(edits);
  const lineEnds = source.matchAll(/\r\n?|[\n\u2028\u2029]/g);
  const lineStarts = [0, ...Array.from(lineEnds, (end) => end.index + end[0].length)];
  const positionOf = (index: number) => {
    const line = rank(lineStarts, index);
    return { line, column: index - lineStarts[line - 1], index };
  };
  const restore = (node: Babel.types.Node | Babel.types.Comment) => {
    if (!node.loc) return;
    const { start, end, kind } = originOf(node.start as number, node.end as number);
    // Code that replaces nothing needs no place, and without one it stays out of coverage reports.
    const hasPlace = placesAll || kind !== "generated" || start < end;
    const loc = { ...node.loc, start: positionOf(start), end: positionOf(end) };
    Object.assign(
      node,
      hasPlace ? { start, end, loc } : { start: undefined, end: undefined, loc: undefined },
    );
  };
  api.types.traverseFast(tree.program, restore);
  tree.comments?.forEach(restore);
}

/** Compiles patterns and tokenizers in Babel 7 and 8, and so in Jest and Metro. */
export default function regexAot(babel: object, options: TransformOptions = {}): object {
  const api = babel as Api;
  api.assertVersion("^7.12.0 || ^8.0.0-0");
  checkOptions(options);
  const filters = new Map<string | undefined, (id: string) => boolean>();
  const isWanted = (file: string, root: string | undefined): boolean => {
    const filter = filters.get(root) ?? createCheckedFilter(options, root);
    filters.set(root, filter);
    return filter(file);
  };
  const caller = api.caller((given) => given?.name) as string | undefined;
  // Metro fails on a function with no place, and tells an `import` from a `require` by its place.
  const placesAll = caller === "metro";
  return {
    name: NAME,
    // `pre` runs before every visitor, whatever the order of plugins and presets, so the tree is still the code's.
    pre(file) {
      const { filename, parserOpts } = file.opts;
      const root = file.opts.root ?? undefined;
      if (!mayHaveSites(file.code, options) || (filename && !isWanted(filename, root))) return;
      const job = {
        code: file.code,
        id: filename ?? "unknown.js",
        options,
        root,
        sourceType: file.opts.sourceType,
      };
      const { result, error, warnings, sites } = compile(
        job,
        findForBabel(api, file.opts, obstacleIn(caller)),
      );
      if (error) throw error;
      for (const { message } of warnings) printWarning(message);
      report.add(job.id, sites, options);
      if (!result) return;

      const settings = { configFile: false, babelrc: false, browserslistConfigFile: false, parserOpts };
      const tree = api.parseSync(result.code, { ...settings, sourceType: file.opts.sourceType });
      restorePlaces(api, tree as Babel.types.File, file.code, result.edits, placesAll);
      file.ast.comments = tree?.comments;
      Object.assign(file.ast.program, tree?.program);
      file.scope.crawl();
    },
    visitor: {},
  } satisfies Babel.PluginObj;
}
