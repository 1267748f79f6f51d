import type { Site } from "@regex-aot/transform";
import type { FinishedBuild } from "../../account.ts";
import { NAME } from "../../common.ts";
import { isEngine } from "../../own-package.ts";
import { type Context, receiptOf } from "./context.ts";

export type Bundle = Record<string, { type: string; code?: string }>;

export function finishedBuild(context: Context, bundle: Bundle, root: string | undefined): FinishedBuild {
  const ids = [...context.getModuleIds()];
  const engines = ids.filter(isEngine);
  // The CommonJS plugin puts a proxy in front of the entry, whose id holds the entry's.
  const importers = engines
    .map((id) => context.getModuleInfo(id))
    .flatMap((info) => (info ? [...info.importers, ...info.dynamicImporters] : []))
    .filter((id) => !isEngine(id) && !id.startsWith("\0"));
  let compiled: Map<string, Site[]> | undefined;
  return {
    root,
    ids: () => ids,
    compiled() {
      compiled ??= new Map(
        ids.flatMap((id) => {
          const receipt = receiptOf(context.getModuleInfo(id));
          return receipt ? [[id, receipt.sites]] : [];
        }),
      );
      return compiled;
    },
    importers,
    isExternal: engines.every((id) => id === NAME),
    output: () => Object.values(bundle).map(({ code }) => code ?? ""),
  };
}
