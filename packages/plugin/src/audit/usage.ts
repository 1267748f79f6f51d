// The command's arguments, and its help.
import { parseArgs } from "node:util";

/** A wrong call, or a path that cannot be read. It ends the command with status 2. */
export class UsageError extends Error {}

export const HELP = `Usage: regex-aot audit [options] [paths...]

Finds the regexes that some text can make slow, and shows that text. It reads
JavaScript, TypeScript, JSX, Vue and Svelte files, and runs none of them.
The default path is the working directory.

Options:
  --dependencies     Also read the installed production dependencies.
  --format FORMAT    text (the default), json or sarif.
  --fail-on GROWTH   exponential (the default), polynomial or never.
  --baseline FILE    The findings in this file are known, and do not fail.
  --update-baseline  Write the present findings to that file.
  --no-cache         Keep no results in node_modules/.cache, and read none.
  -h, --help         Show this help.
  -v, --version      Show the version.

Exit status: 0; 1 if a finding fails; 2 for a wrong call or a path that cannot be read.
`;

const FORMATS = ["text", "json", "sarif"] as const;
const THRESHOLDS = ["exponential", "polynomial", "never"] as const;

export interface Request {
  paths: string[];
  dependencies: boolean;
  format: (typeof FORMATS)[number];
  failOn: (typeof THRESHOLDS)[number];
  baseline: string | undefined;
  updateBaseline: boolean;
  cache: boolean;
}

const OPTIONS = {
  dependencies: { type: "boolean" },
  format: { type: "string" },
  "fail-on": { type: "string" },
  baseline: { type: "string" },
  "update-baseline": { type: "boolean" },
  "no-cache": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const SEE_HELP = 'See "regex-aot --help".';

function oneOf<Value extends string>(
  name: string,
  values: readonly Value[],
  given: string = values[0],
): Value {
  if (values.includes(given as Value)) return given as Value;
  throw new UsageError(
    `--${name} must be ${values.slice(0, -1).join(", ")} or ${values.at(-1)}, not "${given}".`,
  );
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node goes on to give advice about its own parser.
    throw new UsageError(`${(error as Error).message.split(/\.\s|\n/)[0]}. ${SEE_HELP}`);
  }
}

export function readArguments(args: string[]): Request | "help" | "version" {
  const { values, positionals } = parse(args);
  const [command, ...paths] = positionals;
  if (values.help) return "help";
  if (values.version) return "version";
  if (command !== "audit") {
    const fault = command === undefined ? "No command was given" : `There is no command "${command}"`;
    throw new UsageError(`${fault}. The only one is "audit". ${SEE_HELP}`);
  }
  if (values.baseline === "" || (values["update-baseline"] && !values.baseline))
    throw new UsageError("A baseline needs a file, as in --baseline regex-baseline.json.");
  return {
    paths: paths.length > 0 ? paths : ["."],
    dependencies: !!values.dependencies,
    format: oneOf("format", FORMATS, values.format),
    failOn: oneOf("fail-on", THRESHOLDS, values["fail-on"]),
    baseline: values.baseline,
    updateBaseline: !!values["update-baseline"],
    cache: !values["no-cache"],
  };
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
};

/** The cause of an error from the file system, without the call and the path that Node adds. */
export const causeOf = (error: unknown): string =>
  CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;
