// Projects as a new user has them: the packed package installed by npm, and the snippets of docs/setup.md.
import { copyFileSync, linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npm } from "./on-demand.js";
import { copyPackage, emptyFolder, folderWithTools, ROOT, writeFiles } from "./project.js";

/** The blocks of code in one section of docs/setup.md. */
export function snippetsOf(heading) {
  const sections = readFileSync(join(ROOT, "docs/setup.md"), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return Array.from(section.matchAll(/^```.*\n([^`]*)^```/gm), ([, code]) => code);
}

/** Those that start with the name of a file, by that name. */
export const filesOf = (heading) =>
  Object.fromEntries(
    snippetsOf(heading).flatMap((code) => {
      const name = /^(?:\/\/|#) ([\w.]+)\n/.exec(code)?.[1];
      return name ? [[name, code]] : [];
    }),
  );

/** Packs what is built in dist/, and returns the path of the tarball. */
export function packTarball() {
  const copy = emptyFolder();
  copyPackage(copy);
  // `prepare` would build again, while other tests are reading dist/.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(copy, "package.json"), "utf8"));
  writeFiles(copy, { "package.json": manifest });
  return join(copy, npm("pack --silent", copy).trim());
}

let installed;

/** A folder in which npm has installed that tarball. */
export function folderWithTarball() {
  if (installed) return installed;
  const tarball = packTarball();
  installed = folderWithTools();
  writeFiles(installed, { "package.json": { private: true } });
  npm(`install --prefer-offline --no-audit --no-fund "${tarball}"`, installed);
  return installed;
}

/** A project that reaches the installed tarball, and the dev dependencies as its tools. */
export function newProject(files) {
  const project = mkdtempSync(join(folderWithTarball(), "app-"));
  writeFiles(project, { "package.json": { private: true }, ...files });
  return project;
}

/** Copies a tree, by hard links where it can. It is for tools that follow no symbolic link out of a project. */
export function mergeInto(target, source) {
  mkdirSync(target, { recursive: true });
  for (const item of readdirSync(source, { withFileTypes: true })) {
    const [from, to] = [join(source, item.name), join(target, item.name)];
    if (item.isDirectory()) mergeInto(to, from);
    if (!item.isFile()) continue;
    try {
      linkSync(from, to);
    } catch (error) {
      if (error.code !== "EEXIST") copyFileSync(from, to);
    }
  }
}
