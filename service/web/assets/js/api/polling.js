import { button, fill, h } from "../ui/dom.js";

const RETRY_MS = 3000;

/**
 * Runs `step` until the view is left. It returns the milliseconds until its next run, or null
 * when it is done. Errors are shown in `slot`, and those that may pass are tried again.
 */
export async function poll(step, slot, signal) {
  while (!signal.aborted) {
    let wait = RETRY_MS;
    try {
      wait = await step();
      fill(slot);
    } catch (error) {
      if (!error.isPassing) {
        const again = button("Try again", () => poll(step, slot, signal), { className: "link" });
        const hint = error.status === 404 ? h("a", { href: "#/" }, "See all jobs") : again;
        fill(slot, h("p.notice.error", { role: "alert" }, error.message, " ", hint));
        if (!error.status) throw error;
        return;
      }
      const text = `${error.message} Trying again…`;
      if (slot.textContent !== text) fill(slot, h("p.notice.warning", { role: "alert" }, text));
    }
    if (wait === null) return;
    await new Promise((resolve) => setTimeout(resolve, wait));
    while (document.hidden) {
      await new Promise((resolve) => {
        document.addEventListener("visibilitychange", resolve, { once: true });
      });
    }
  }
}
