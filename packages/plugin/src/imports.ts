import path from "node:path";
import { isJson, isScript } from "@regex-aot/transform";
import { readIfPresent } from "./common.ts";

/** A module that a host has found for an import. */
export interface FoundModule {
  file: string;
  /** Its text, as saved. */
  code: string;
  /** What the host's other plugins or loaders make of it. `compile` tells translation from rewriting. */
  changes: [before: string, after: string][];
}

/** Why an import cannot be followed. */
export interface Refusal {
  reason: string;
}

export type Answer = FoundModule | Refusal;
export type FindModule = (specifier: string, importer: string) => Answer;
export type FindModuleAsync = (specifier: string, importer: string) => Answer | Promise<Answer>;

export const UNRESOLVED: Refusal = { reason: "the host cannot resolve it" };
export const EXTERNAL: Refusal = { reason: "it is external to the build" };
export const GENERATED: Refusal = { reason: "it is no plain script on disk" };
export const REWRITTEN: Refusal = { reason: "another plugin or loader rewrites or replaces it" };
export const CYCLE: Refusal = { reason: "it is part of an import cycle" };
export const UNBUILT: Refusal = { reason: "the host cannot build it" };

export const isRefusal = (answer: Answer): answer is Refusal => "reason" in answer;

/** Reads the module that a host's resolver named. A query asks for something other than the file's code. */
export function readSaved(id: string): Answer {
  const isKnown = isJson(id) || (/\.[cm]?[jt]sx?$/.test(id) && isScript(id));
  const isPlain = path.isAbsolute(id) && !id.includes("?") && isKnown;
  const code = isPlain ? readIfPresent(id) : undefined;
  return code === undefined ? GENERATED : { file: id, code, changes: [] };
}

/** The same module, with the note that the host turns its saved text into `built`. */
export const builtAs = (module: FoundModule, built: string): FoundModule => ({
  ...module,
  changes: [[module.code, built]],
});

/** A module with no `export` gives no constant, so there is no need to wait until the host has built it. */
export const hasExports = ({ file, code }: FoundModule): boolean => !isJson(file) && /\bexport\b/.test(code);
