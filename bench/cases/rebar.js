import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { firstLines } from "../support/texts.js";

/** The rows of `rebar.jsonl` in a folder, with their texts from `haystacks/`. None without a folder. */
export function rebarRows(folder) {
  if (!folder) return [];
  const list = join(folder, "rebar.jsonl");
  if (!existsSync(list))
    throw new Error(`${folder} has no rebar.jsonl. docs/performance.md gives its format.`);
  const lines = readFileSync(list, "utf8").split("\n");
  return lines.flatMap((line, index) => {
    if (line.trim() === "") return [];
    try {
      return [rowOf(JSON.parse(line), folder)];
    } catch (error) {
      throw new Error(`${list}:${index + 1}: ${error.message}`);
    }
  });
}

const MODELS = ["count", "count-spans", "count-captures", "grep-captures"];

function rowOf({ name, model, source, flags, text, file, lines, count }, folder) {
  if (!MODELS.includes(model)) throw new Error(`the model must be one of ${MODELS.join(", ")}`);
  const whole = text ?? readFileSync(join(folder, "haystacks", file), "utf8");
  const byLine = model === "grep-captures";
  return {
    name,
    pattern: { source, flags: `g${flags}` },
    model: byLine ? "count-captures" : model,
    input: { text: lines ? firstLines(whole, lines) : whole, lines: byLine },
    expected: count,
  };
}
