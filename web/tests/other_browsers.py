"""A short pass over the built page in Firefox and in WebKit, which Playwright does not drive.

It needs Debian's firefox-esr, webkit2gtk-driver and xvfb, and marionette_driver and selenium from
PyPI. Run it as: xvfb-run python web/tests/other_browsers.py
"""

import glob
import shutil
import time
from contextlib import contextmanager

from serving import link, served

BOX = "document.querySelector('#blanks input')"
FILL = "const box = {}; box.value = {!r}; box.dispatchEvent(new Event('input', {{bubbles: true}}));"
ANSWERED = "document.querySelector('#status[data-word=answered]')"


@contextmanager
def firefox():
    from marionette_driver.marionette import Marionette

    client = Marionette(bin=shutil.which("firefox-esr"), headless=True, gecko_log="/dev/null")
    client.start_session()
    try:
        yield client.navigate, client.execute_script, client.refresh
    finally:
        client.quit(in_app=False)


@contextmanager
def webkit():
    from selenium import webdriver

    options = webdriver.WebKitGTKOptions()
    options.binary_location = glob.glob("/usr/lib/*/webkit2gtk-*/MiniBrowser")[0]
    options.add_argument("--automation")
    service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"))
    with webdriver.WebKitGTK(options=options, service=service) as driver:
        yield driver.get, driver.execute_script, driver.refresh


def walk(site, go, run, reload):
    def until(condition):
        deadline = time.monotonic() + 120
        while not run(f"return Boolean({condition})"):
            assert time.monotonic() < deadline, condition
            time.sleep(0.2)

    go(site + link(command="roots", input="x^3 - 12x + 16"))
    until(f"{ANSWERED} && document.querySelectorAll('#graph circle').length == 2")
    run(FILL.format("document.querySelector('#input')", "x^2 + (1"))
    reload()
    until("document.querySelector('#input[aria-invalid]')?.value == 'x^2 + (1'")
    run("history.back()")
    until(f"{ANSWERED} && document.querySelector('#input').value == 'x^3 - 12x + 16'")
    until("document.querySelector('#own a')?.textContent == 'x^2 + (1'")
    go(site + link(command="worksheet", topic="gcd", seed="4"))
    until(BOX)
    run(FILL.format(BOX, "x + 2"))
    until("document.querySelector('#blanks [data-status=right] + li')")


if __name__ == "__main__":
    with served() as address:
        for browser in (firefox, webkit):
            with browser() as controls:
                walk(address + "site/", *controls)
            print(browser.__name__, "passed")
