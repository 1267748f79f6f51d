import { Analyser } from "./analyser.ts";
import type { Analysis, Fault, Field } from "./messages.ts";
import { PRESETS } from "./presets.ts";
import { fromHash, readForm, type State, toHash, writeForm } from "./state.ts";
import { showDrawings } from "./view/automaton.ts";
import { confineSelectAll, copyOnClick } from "./view/copy.ts";
import { byId, element } from "./view/dom.ts";
import { Editor } from "./view/editor.ts";
import { showFaultMessage } from "./view/fault.ts";
import { GrowthPanel } from "./view/growth.ts";
import { showOutput, showSize, showWarnings } from "./view/output.ts";
import { noteArrival, startWaiting } from "./view/progress.ts";
import { RacePanel } from "./view/race.ts";
import { marksOf, showResults } from "./view/results.ts";

/** Browsers limit how often a page may rewrite its URL. */
const URL_DELAY_MS = 300;
const FIELDS: Field[] = ["pattern", "flags", "rules", "options", "text"];

const form = byId<HTMLFormElement>("form");
const presetMenu = byId<HTMLSelectElement>("preset");
const editors = new Map(FIELDS.map((field) => [field, new Editor(byId(field))]));
const analyser = new Analyser(receive);
const race = new RacePanel(() => state);
const growth = new GrowthPanel(load);
let state: State;
let urlTimer: number | undefined;

function showFault(fault: Fault | undefined): void {
  showFaultMessage(fault?.message ?? "");
  for (const [field, editor] of editors) editor.showFault(fault?.field === field ? fault : undefined);
}

function receive(message: Analysis): void {
  noteArrival(message.kind);
  switch (message.kind) {
    case "output":
      // The last input did not compile, and this one does, so that error need not wait for the search.
      if (byId("output").classList.contains("stale")) showFault(undefined);
      byId("output").classList.remove("stale");
      showOutput(message.output);
      break;
    case "drawings":
      showDrawings(message.drawings);
      break;
    case "size":
      showSize(message.size);
      break;
    case "findings":
      editors.get("text")?.showMarks(marksOf(message.findings));
      showResults(message.findings, state);
      showFault(message.findings.fault);
      break;
    case "fault":
      // What was last compiled stays in view, dimmed, so that the page does not jump at each keystroke.
      byId("output").classList.add("stale");
      editors.get("text")?.showMarks([]);
      showResults(undefined, state);
      showWarnings([]);
      showFault(message.fault);
  }
}

function update(): void {
  state = readForm(form);
  const hash = toHash(state);
  for (const fields of form.querySelectorAll<HTMLElement>("[data-mode]")) {
    fields.hidden = fields.dataset.mode !== state.mode;
  }
  for (const editor of editors.values()) editor.paint();
  presetMenu.value = Object.keys(PRESETS).find((name) => toHash(PRESETS[name]) === hash) ?? "";
  race.reset();
  growth.follow(state);
  startWaiting();
  analyser.analyse(state);
  clearTimeout(urlTimer);
  urlTimer = window.setTimeout(() => history.replaceState(null, "", hash), URL_DELAY_MS);
}

function load(next: State): void {
  writeForm(form, next);
  update();
}

const loadFromUrl = (): void => load(location.hash ? fromHash(location.hash) : Object.values(PRESETS)[0]);

presetMenu.append(...Object.keys(PRESETS).map((name) => element("option", {}, name)));
presetMenu.addEventListener("change", () => {
  // A new entry in the history, so that Back returns to what was typed.
  history.replaceState(null, "", toHash(state));
  history.pushState(null, "", toHash(PRESETS[presetMenu.value]));
  loadFromUrl();
});
copyOnClick(byId("copy-link"), () => new URL(toHash(state), location.href).href);
copyOnClick(byId("copy-code"), () => byId("code").textContent);
confineSelectAll(byId("code"));
form.addEventListener("input", update);
form.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", loadFromUrl);
loadFromUrl();
