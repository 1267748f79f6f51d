// The little of Farm's interface that we use.

export type Query = [name: string, value: string][];

export interface Module {
  moduleId: string;
  resolvedPath: string;
  query: Query;
  moduleType: string;
  content: string;
}

export interface Context {
  resolve(
    request: { source: string; importer: string; kind: string },
    hookContext: { meta: object; caller: string },
  ): Promise<{ resolvedPath: string; external?: boolean; query?: Query } | null>;
  addWatchFile(module: string, file: string): void;
  sourceMapEnabled(id: string): boolean;
}

export interface Hook {
  filters: { resolvedPaths?: string[]; moduleTypes?: string[] };
  executor(
    module: object,
    context: Context,
    hookContext: object,
  ): Promise<Partial<Module> | null | undefined>;
}

export interface Plugin {
  name: string;
  priority?: number;
  load?: Hook;
  transform?: Hook;
}

export interface Config {
  root: string;
  jsPlugins?: Plugin[];
}

export const idOf = ({ resolvedPath, query }: { resolvedPath: string; query?: Query }): string =>
  query?.length ? `${resolvedPath}?${new URLSearchParams(query)}` : resolvedPath;
