import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle, scratchPath } from "../support/build.js";
import { MODELS } from "./models.js";
import { SIDES, sideCode } from "./sides.js";

/** The text of a function that runs a row's model over `inputs`, and returns the total. */
function loopSource(name, row, statements) {
  const text = row.input.shape === "halves" ? "inputs[at][0] + inputs[at][1]" : "inputs[at]";
  return `function ${name}(inputs, see) {
  let total = 0;
  for (let at = 0; at < inputs.length; at++) {
    const text = ${text};
    ${statements}
  }
  return total;
}`;
}

/** One module with every row's pattern, and for each row a timed function and a checking one. */
export function rowsSource(side, rows, native) {
  const parts = [];
  const entries = rows.map((row, index) => {
    const body = MODELS[row.model][side === "re2js" ? "re2js" : "body"];
    if (!body) return "undefined";
    const name = `pattern${index}`;
    const [timed, checked] = [body(name, (result) => result), body(name, (result) => `see(${result})`)];
    parts.push(
      `\n// ${JSON.stringify(row.name)}`,
      `const ${name} = ${SIDES[side].create(row.pattern, native)};`,
      loopSource(`time${index}`, row, timed),
      loopSource(`check${index}`, row, checked),
    );
    return `{ time: time${index}, check: check${index} }`;
  });
  return `${parts.join("\n")}\nexport default [${entries.join(",\n")}];\n`;
}

/** A module whose default export is this value. Hosts read JSON faster than code. */
export const dataSource = (value) => `export default JSON.parse(${JSON.stringify(JSON.stringify(value))});\n`;

/** The rows as the driver needs them, with each text stored once. */
function jobOf(rows, quick) {
  const texts = [...new Set(rows.map(({ input }) => input.text))];
  return {
    quick,
    texts,
    rows: rows.map(({ input, expected, untimed }) => ({
      ...input,
      text: texts.indexOf(input.text),
      expected,
      untimed,
    })),
  };
}

const mainSource = (sides) => `import { runJob } from "./driver.mjs";
${["job", ...sides].map((name) => `import ${name} from "./${name}.mjs";`).join("\n")}
export const results = runJob(job, { ${sides.join(", ")} });
console.log(JSON.stringify(results));
`;

/** Makes the folder for a suite's programs. `write(name, code)` puts a module there and returns its path. */
export function programWriter({ keep, suite }) {
  const folder = keep ? join(keep, suite) : scratchPath("program");
  mkdirSync(folder, { recursive: true });
  return (name, code) => {
    const file = join(folder, `${name}.mjs`);
    writeFileSync(file, code);
    return file;
  };
}

/** One of our files that runs on the host under test, with what it imports. */
export async function portable(url) {
  return (await bundle(`export * from ${JSON.stringify(fileURLToPath(url))};`, { plugin: false })).code;
}

/**
 * Writes programs that any host can run, and that print their results as JSON. `main` runs the first two
 * sides, and `peers` runs them all. `sources` holds the text of each side's module.
 */
export async function writePrograms(rows, sources, native, options) {
  const write = programWriter(options);
  const sides = Object.keys(sources);
  for (const side of sides) write(side, await sideCode(side, sources[side], { native }));
  write("driver", await portable(new URL("./driver.js", import.meta.url)));
  write("job", dataSource(jobOf(rows, options.quick)));
  return { main: write("main", mainSource(sides.slice(0, 2))), peers: write("peers", mainSource(sides)) };
}
