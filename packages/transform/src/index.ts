export { BuildError, SourceFile } from "./diagnostics.ts";
export { type HostRegExp, listRegExps } from "./literals/inventory.ts";
export { MAY_HAVE_SITES } from "./may-have-sites.ts";
export {
  checkOptions,
  coversLiterals,
  createFilter,
  type FilePatterns,
  fileOf,
  foldersOf,
  includedPaths,
  isJson,
  isScript,
  listOf,
  matches,
  type TransformOptions,
} from "./options.ts";
export {
  byAttention,
  counted,
  countSites,
  formatBuildReport,
  formatReport,
  formatSummary,
  worstFirst,
} from "./report.ts";
export type * from "./result.ts";
export { packageTypeOf } from "./source/package-type.ts";
export { keepsConstants } from "./static/keeps-constants.ts";
export { transform } from "./transform.ts";
