// The little of Bun's interface that we use. Its own types would replace those of Node in the whole project.
import type { Plugin } from "../esbuild/other-plugins.ts";

export interface Loaded {
  contents: string;
  loader: string;
}

export interface BuildConfig {
  root?: string;
  target?: string;
  external?: string[];
  packages?: string;
  conditions?: string | string[];
  loader?: Record<string, string>;
  files?: Record<string, unknown>;
  plugins?: Plugin[];
}

export interface Builder {
  /** Absent when the plugin serves a running program. */
  config?: BuildConfig;
  onLoad(
    which: { filter: RegExp; namespace: string },
    load: (args: { path: string; loader?: string }) => Loaded | undefined | Promise<Loaded | undefined>,
  ): void;
  onResolve(which: { filter: RegExp }, resolve: (args: { importer: string }) => undefined): void;
  onEnd(
    end: (result: {
      success: boolean;
      outputs: { kind: string; text(): Promise<string> }[];
    }) => Promise<void>,
  ): void;
}

interface Bun {
  version: string;
  main: string;
  semver: { satisfies(version: string, range: string): boolean };
  resolveSync(specifier: string, folder: string): string;
  plugin(plugin: { name: string; setup(builder: Builder): void }): void;
}

export const bun = (): Bun => Reflect.get(globalThis, "Bun");

/** Bun takes JSX in any `.js` file. */
export const loaderOf = (file: string): string =>
  /\.[cm]?(tsx?)$/.exec(file)?.[1] ?? (/\.jsx?$/.test(file) ? "jsx" : "js");

/** The file that Bun's own resolver finds, if any. */
export function resolveWithBun(specifier: string, folder: string): string | undefined {
  try {
    return bun().resolveSync(specifier, folder);
  } catch {
    return undefined;
  }
}
