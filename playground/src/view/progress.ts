// Marks the panels that still show the answer to earlier input. In the page, `data-awaits` names the message
// that brings each one up to date.

import type { Analysis } from "../messages.ts";
import { byId } from "./dom.ts";

/** Most answers come sooner than this, and a sign for each keystroke would flicker. */
const QUIET_MS = 200;

const awaited = new Set<HTMLElement>();
let timer: number | undefined;

function showWorking(): void {
  for (const panel of awaited) panel.classList.add("pending");
  if (awaited.has(byId("results"))) byId("results-summary").textContent = "Working…";
}

export function startWaiting(): void {
  document.body.ariaBusy = "true";
  for (const panel of document.querySelectorAll<HTMLElement>("[data-awaits]")) awaited.add(panel);
  timer ??= window.setTimeout(() => {
    timer = undefined;
    showWorking();
  }, QUIET_MS);
}

export function noteArrival(kind: Analysis["kind"]): void {
  for (const panel of awaited) {
    if (panel.dataset.awaits !== kind && kind !== "fault" && kind !== "done") continue;
    panel.classList.remove("pending");
    awaited.delete(panel);
  }
  if (kind !== "done") return;
  document.body.ariaBusy = "false";
  clearTimeout(timer);
  timer = undefined;
}
