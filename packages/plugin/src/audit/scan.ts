// Reads files and judges them. While the cache has every file, Babel is never loaded.
import path from "node:path";
import type { ImportedModule } from "@regex-aot/transform";
import { checksumOf, digestOf } from "../cache/digest.ts";
import type { Read } from "../cache/file-slot.ts";
import type { ProjectCache } from "../cache/project.ts";
import { fs } from "../common.ts";
import { candidatesFor } from "../hosts/babel/imports.ts";
import { readSaved } from "../imports.ts";
import { mayHaveRegex } from "./dependencies.ts";
import type { Skipped } from "./files.ts";
import { type Judged, judgeFile } from "./judge.ts";
import { causeOf } from "./usage.ts";

export type Scanned = Judged[] | Omit<Skipped, "file">;

interface Entry {
  checksum: string;
  reads: Read[];
  scanned: Scanned;
}

/** With no bundler to ask, only a relative specifier that can mean just one file is followed. */
function readImport(specifier: string, importer: string): ImportedModule {
  if (!/^\.\.?(?:\/|$)/.test(specifier)) return { reason: "the audit follows only relative imports" };
  const files = candidatesFor(path.resolve(path.dirname(importer), specifier));
  return files.length === 1 ? readSaved(files[0]) : { reason: `${files.length} files fit that name` };
}

/** Babel's message starts with a file's name that we did not give it, and ends with a frame. */
const parseFault = ({ message }: Error): string =>
  `it cannot be parsed: ${message.split("\n")[0].replace(/^unknown(?: file)?: |:$/g, "")}`;

export function scanFile(file: string, isDependency: boolean, { disk, values }: ProjectCache): Scanned {
  let text: string;
  try {
    text = fs.readFileSync(file, "utf8");
  } catch (error) {
    return { reason: `it cannot be read: ${causeOf(error)}`, isUnreadable: true };
  }
  if (isDependency && !mayHaveRegex(text)) return [];

  const name = ["audit", file, isDependency];
  const checksum = checksumOf(text);
  const stored = disk.read<Entry>(name);
  const holds = ([specifier, importer, digest]: Read) => digestOf(readImport(specifier, importer)) === digest;
  if (stored?.checksum === checksum && stored.reads.every(holds)) return stored.scanned;

  const reads: Read[] = [];
  const noteImport = (specifier: string, importer: string): ImportedModule => {
    const answer = readImport(specifier, importer);
    reads.push([specifier, importer, digestOf(answer)]);
    return answer;
  };
  let scanned: Scanned;
  try {
    // To follow the imports of a dependency would parse many of its files twice, and seldom finds a pattern.
    scanned = judgeFile(text, file, {
      remember: values.remember,
      readImport: isDependency ? undefined : noteImport,
    });
  } catch (error) {
    // Code that is nested too deeply overflows the parser's stack.
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    scanned = { reason: parseFault(error) };
  }
  disk.write(name, { checksum, reads, scanned } satisfies Entry);
  return scanned;
}
