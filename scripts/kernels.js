// Assembles the WebAssembly kernels into a module of the runtime.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import loadWabt from "wabt";

const FOLDER = new URL("../packages/runtime/src/prefilter/simd/", import.meta.url);

export const BINARIES_FILE = new URL("binaries.ts", FOLDER);

/** The text that binaries.ts should have. */
export async function assembleKernels() {
  const wabt = await loadWabt();
  const constants = ["pair", "sets", "class"].map((name) => {
    const module = wabt.parseWat(`${name}.wat`, readFileSync(new URL(`${name}.wat`, FOLDER), "utf8"), {
      simd: true,
    });
    module.validate();
    const binary = Buffer.from(module.toBinary({}).buffer).toString("base64");
    return `export const ${name.toUpperCase()}: string =\n  "${binary}";\n`;
  });
  return `// Made from the .wat files by \`npm run kernels\`.\n${constants.join("")}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(BINARIES_FILE, await assembleKernels());
