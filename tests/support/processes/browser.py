"""A real Chromium, driven by Playwright, and what a planner does on the page."""

import json
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@contextmanager
def chromium(executable):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


def upload(page, files):
    choose_files(page, "Choose files", files)


def choose_files(page, button, files):
    """`files` maps names to bytes, or to data that goes as JSON."""

    def payload(name, content):
        data = content if isinstance(content, bytes) else json.dumps(content, indent=2).encode()
        return {"name": name, "mimeType": "application/octet-stream", "buffer": data}

    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files([payload(*file) for file in files.items()])


def press(page, name):
    page.get_by_role("button", name=name).click()


def region(page, name):
    return page.get_by_role("region", name=name, exact=True)


def row(page, table, text):
    return page.get_by_role("table", name=table).locator("tbody tr").filter(has_text=text)


def await_status(page, words):
    expect(page.locator(".title .tag")).to_have_text(words)


def job_id_of(page):
    page.wait_for_url("**/#/jobs/*")
    return page.url.partition("#/jobs/")[2].partition("?")[0]


def download(page, item):
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as started:
        press(page, item)
    return started.value


def plane(page):
    """The part of the map that takes keys and drags."""
    return page.get_by_role("application")


def picture(page):
    """The pixels of the map's sites and routes, once it has come to rest."""
    return page.locator("canvas").evaluate(
        """async (canvas) => {
          const frame = () => new Promise(requestAnimationFrame);
          await frame();
          do await frame(); while (canvas.closest(".moving"));
          return canvas.toDataURL();
        }"""
    )


def overflows(page):
    return page.locator("html").evaluate("(root) => root.scrollWidth > root.clientWidth")
