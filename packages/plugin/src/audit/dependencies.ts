// The installed production dependencies of a project.
import path from "node:path";
import { fs, NAME } from "../common.ts";
import { type Manifest, manifestOf } from "../manifest.ts";
import { addFolder, emptyListing, type Listing } from "./files.ts";

/** Where Node finds a package from a folder. pnpm and workspaces put a link there. */
function installedFolder(name: string, from: string): string | undefined {
  const folder = path.join(from, "node_modules", name);
  if (fs.existsSync(path.join(folder, "package.json"))) return fs.realpathSync(folder);
  return path.dirname(from) === from ? undefined : installedFolder(name, path.dirname(from));
}

/** The packages that one needs at run time. An optional peer is there only if something else asks for it. */
function needsOf({ content }: Manifest): [name: string, isRequired: boolean][] {
  const namesIn = (field: string): string[] => Object.keys(Object(content[field]));
  const optional = namesIn("optionalDependencies");
  const peers = namesIn("peerDependencies").filter(
    (name) => !Object(content.peerDependenciesMeta)[name]?.optional,
  );
  const required = namesIn("dependencies").filter((name) => !optional.includes(name));
  return [...new Set([...required, ...optional, ...peers])].map((name) => [name, required.includes(name)]);
}

/** The files of all that the packages at or above `folders` depend on, directly or not. */
export function listDependencies(folders: Iterable<string>): Listing {
  const listing = emptyListing();
  const visited = new Set<string>();
  const read = new Set<string>();
  const queue = new Set(folders);
  for (const start of queue) {
    let manifest: Manifest | undefined;
    try {
      manifest = manifestOf(start);
    } catch {
      const file = path.join(start, "package.json");
      listing.skipped.push({ file, reason: "it is not valid JSON, so its dependencies were not read" });
    }
    if (!manifest || visited.has(manifest.file)) continue;
    visited.add(manifest.file);
    for (const [name, isRequired] of needsOf(manifest)) {
      // Our own dependencies are build tools, and the code that we ship to a program matches in linear time.
      if (name === NAME) continue;
      const folder = installedFolder(name, path.dirname(manifest.file));
      if (!folder && isRequired)
        listing.skipped.push({ file: manifest.file, reason: `its dependency "${name}" is not installed` });
      if (!folder || read.has(folder)) continue;
      read.add(folder);
      queue.add(folder);
      addFolder(listing, folder);
    }
  }
  return listing;
}

/** A slash that may open a regex: not one of a comment, and not one after a name, a number or a dot of a path. */
const MAY_OPEN_REGEX =
  /(?:^|[^\w$\s./"'`\]]|\.\.\.|\*\/|\/ |\b(?:await|case|default|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield))[ \t]*\/(?![*/])[^/\n]*\//m;
const MAY_MAKE_REGEX = /\bRegExp\b|\b(?:match|matchAll|search)\s*\(/;

/** Most files of a dependency have no regex, and to parse them would take most of the time. */
export const mayHaveRegex = (code: string): boolean => MAY_MAKE_REGEX.test(code) || MAY_OPEN_REGEX.test(code);
