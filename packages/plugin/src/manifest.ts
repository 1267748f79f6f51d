import path from "node:path";
import { readIfPresent } from "./common.ts";

export interface Manifest {
  file: string;
  content: Record<string, unknown>;
}

/** The package.json of a folder, or of the nearest one above it that has one. */
export function manifestOf(folder: string): Manifest | undefined {
  const file = path.join(folder, "package.json");
  const text = readIfPresent(file);
  if (text === undefined)
    return path.dirname(folder) === folder ? undefined : manifestOf(path.dirname(folder));
  try {
    return { file, content: Object(JSON.parse(text.trimStart())) };
  } catch (error) {
    throw new SyntaxError(`regex-aot: ${file} is not valid JSON: ${(error as Error).message}`);
  }
}
