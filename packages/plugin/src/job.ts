// What hosts, the cache and the compiler pass to each other.
import {
  type BuildError,
  type BuildWarning,
  type Edit,
  fileOf,
  type Site,
  type TransformContext,
  type TransformOptions,
} from "@regex-aot/transform";

/** A file to compile. */
export interface Job {
  code: string;
  id: string;
  options: TransformOptions;
  /** The host's root. */
  root?: string;
  sourceType?: TransformContext["sourceType"];
}

/** The job's file, as the host spells it. */
export const pathOf = ({ id }: Job): string => id.split("?")[0];

/** What there is to say of a file. Places are those in the file as it was saved. */
interface Messages {
  /** A fault that fails the build. */
  error?: BuildError;
  warnings: BuildWarning[];
  /** Plain data, which a host can cache. */
  sites: Site[];
}

/** What the compiler makes of a file. It leaves out the file's own text, so that it is small on disk. */
export interface Findings extends Messages {
  /** Absent if the file is unchanged. */
  change?: { edits: Edit[]; mappings: string };
  /** The specifier by which the file reaches the runtime, if the compiler had to ask for it. */
  runtime?: string;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** A file's new code. */
export interface Output {
  code: string;
  map: SourceMap;
  /** The same change as `code`: in rising order, none overlapping. */
  edits: Edit[];
}

/** What became of a file. */
export interface Compiled extends Messages {
  /** Absent if the file is unchanged. */
  result?: Output;
}

/** Gives findings their text back. Stored findings and new ones both pass here, so a host cannot tell them apart. */
export function applyFindings({ code, id }: Job, { change, error, warnings, sites }: Findings): Compiled {
  if (!change) return { error, warnings, sites };
  const { edits, mappings } = change;
  const pieces = edits.map(({ start, text }, index) => code.slice(edits[index - 1]?.end ?? 0, start) + text);
  const map = { version: 3, sources: [fileOf(id)], sourcesContent: [code], names: [], mappings };
  return { result: { code: pieces.join("") + code.slice(edits.at(-1)?.end), map, edits }, warnings, sites };
}
