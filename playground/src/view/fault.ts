import { byId, centreOn, element } from "./dom.ts";

/** Shows the message of a fault. A token error ends with a line of the text and a caret, which must not wrap. */
export function showFaultMessage(message: string): void {
  const lines = message.split("\n");
  if (lines.length < 3 || lines.at(-1)?.trim() !== "^") {
    byId("fault").textContent = message;
    return;
  }
  const caret = element("span", { class: "caret" }, "^");
  const excerpt = element("span", { class: "excerpt" }, lines.splice(-2).join("\n").slice(0, -1), caret);
  byId("fault").replaceChildren(`${lines.join("\n")}\n`, excerpt);
  centreOn(excerpt, caret);
}
