const CONFIRMATION_MS = 2000;

/** Makes `button` copy what `read` returns, and say for a moment whether that worked. */
export function copyOnClick(button: HTMLElement, read: () => string): void {
  const label = button.textContent;
  let timer: number | undefined;
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(read());
      button.textContent = "Copied";
    } catch {
      // The user has refused, or the page is not served securely and so has no clipboard.
      button.textContent = "Not allowed";
    }
    clearTimeout(timer);
    timer = window.setTimeout(() => button.replaceChildren(label), CONFIRMATION_MS);
  });
}

/** While `box` has the focus, "select all" takes its text and not the whole page. */
export function confineSelectAll(box: HTMLElement): void {
  box.addEventListener("keydown", (event) => {
    if (event.key.toLowerCase() !== "a" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    getSelection()?.selectAllChildren(box);
  });
}
