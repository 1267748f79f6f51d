import { tokenizer } from "regex-aot";
import { formatBytes } from "../../../bench/support/table.js";
import type { Output, Size } from "../messages.ts";
import { byId, element } from "./dom.ts";

/** Past this, the code is mostly tables, and colouring it would slow typing down. */
const MAX_COLOURED_LENGTH = 30_000;

const javascript = tokenizer(
  {
    comment: [/\/\/.*/, /\/\*[\s\S]*?\*\//],
    string: [/"(?:[^"\\\n]|\\.)*"/, /'(?:[^'\\\n]|\\.)*'/],
    number: /\d\w*/,
    keyword:
      /break|case|const|continue|default|do|else|export|for|from|function|if|import|let|new|return|switch|var|while/,
    name: /[A-Za-z_$][\w$]*/,
  },
  { onError: "token" },
);

const coloured = (code: string): (HTMLElement | string)[] =>
  javascript
    .tokenize(code)
    .map(({ type, value }) =>
      type === "name" || type === "error" ? value : element("span", { class: type }, value),
    );

export function showWarnings(warnings: string[]): void {
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", {}, warning)));
}

export function showOutput({ strategy, reason, tier, code, warnings }: Output): void {
  byId("strategy").textContent = strategy;
  byId("reason").textContent = `Why: ${reason}.`;
  byId("tier").textContent = tier ? `${tier[0].toUpperCase()}${tier.slice(1)}.` : "";
  showWarnings(warnings);
  byId<HTMLButtonElement>("copy-code").disabled = false;
  byId("code").replaceChildren(...(code.length > MAX_COLOURED_LENGTH ? [code] : coloured(code)));
  byId("size").textContent = "";
}

export function showSize({ bytes, packed, hasImports }: Size): void {
  const helpers = hasImports ? ", plus the shared helpers that it imports" : "";
  byId("size").textContent = `${formatBytes(bytes)}; ${formatBytes(packed)} minified and gzipped${helpers}`;
}
