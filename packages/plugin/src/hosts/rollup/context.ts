import type { Site } from "@regex-aot/transform";
import { NAME } from "../../common.ts";

export interface Log {
  message: string;
  loc?: { file: string; line: number; column: number };
}

export interface ModuleInfo {
  code?: string | null;
  meta?: Record<string, unknown>;
  importers: readonly string[];
  dynamicImporters: readonly string[];
}

/** What Rollup, Rolldown and Vite all give to a hook. */
export interface Context {
  warn(log: Log): void;
  error(log: Log): never;
  addWatchFile(file: string): void;
  resolve(
    specifier: string,
    importer: string,
    options?: object,
  ): Promise<{ id: string; external?: unknown } | null>;
  load(module: { id: string }): Promise<ModuleInfo>;
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): ModuleInfo | null;
}

/** What we did to a module. It is kept in the module's `meta`, and so in the host's cache too. */
export interface Receipt {
  input: string;
  output: string;
  sites: Site[];
}

export const receiptOf = (info: ModuleInfo | null): Receipt | undefined =>
  info?.meta?.[NAME] as Receipt | undefined;
