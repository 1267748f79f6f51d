// What Node's two kinds of module hooks share.
import { fileURLToPath } from "node:url";
import { type Answer, GENERATED, readSaved } from "../../imports.ts";

export interface Resolved {
  url: string;
  format?: string | null;
}

export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
  shortCircuit?: boolean;
}

export interface Context {
  conditions: Iterable<string>;
  parentURL?: string;
}

export type Next<Result> = (target: string, context?: object) => Result;

/** The text of a script that the next hook has loaded. Node 20 leaves that of CommonJS to `require`. */
export function textOf({ format, source }: Loaded): string | undefined {
  if (source === undefined || source === null || !/^(?:module|commonjs|typescript|$)/.test(format ?? ""))
    return undefined;
  return typeof source === "string" ? source : new TextDecoder().decode(source);
}

export const fileAt = (url: string): string | undefined =>
  url.startsWith("file:") ? fileURLToPath(url) : undefined;

export function readResolved({ url }: Resolved): Answer {
  const file = fileAt(url);
  return file && !/[?#]/.test(url) ? readSaved(file) : GENERATED;
}

/** The next hooks keep the context of their last call, so each key is given. */
export const loadContext = ({ format }: Resolved): object => ({ format, importAttributes: {} });
