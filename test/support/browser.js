import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { installOnDemand } from "./on-demand.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** Firefox calls home from many services. The tests use only 127.0.0.1, so it may look up no name at all. */
const FIREFOX_OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

function findOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser that `CHROMIUM` names, or the first one on the PATH. */
export const findChromium = () => process.env.CHROMIUM ?? findOnPath(NAMES);

/** The browser that `FIREFOX` names, or the first one on the PATH. */
export const findFirefox = () => process.env.FIREFOX ?? findOnPath(["firefox-esr", "firefox"]);

/** Starts headless Chromium or Firefox, and returns Playwright's `Browser`. The caller closes it. */
export function launchBrowser(name = "chromium") {
  if (name === "firefox") {
    // Newer versions of Playwright send a command for media features that Firefox ESR 153 lacks.
    const folder = installOnDemand({ "playwright-core": "1.64.1" });
    const { firefox } = createRequire(import.meta.url)(join(folder, "playwright-core"));
    // This channel drives an ordinary Firefox, through WebDriver BiDi.
    return firefox.launch({
      channel: "moz-firefox",
      executablePath: findFirefox(),
      firefoxUserPrefs: FIREFOX_OFFLINE,
    });
  }
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set CHROMIUM to its path.");
  // Playwright's own flags already turn off updates, sync and other background traffic.
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
