"""A visit to the page, and what is to be seen on it."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect


@contextmanager
def visit(browser, site, fragment="", block=None, **settings):
    """The page in a new profile. It must raise no error, and ask for nothing outside its folder."""
    context = browser.new_context(**{"locale": "en-GB", **settings})
    requests, faults = [], []
    context.on("request", lambda request: requests.append(request.url))
    if block:
        context.route(block, lambda route: route.abort())
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.goto(site + fragment)
    page.requests = requests
    try:
        yield page
    finally:
        context.close()
    assert not faults
    assert all(address.startswith(site) for address in requests)


def text_of(page, part="result"):
    """The text of a part of the answer, without spaces and invisible operators."""
    text = page.evaluate(
        """(id) => [...document.getElementById(id).shadowRoot.children]
            .filter((child) => child.tagName !== "STYLE")
            .map((child) => child.textContent).join("")""",
        part,
    )
    return squeezed(text)


def squeezed(text):
    return re.sub(r"[\s\u2062]", "", text).replace("−", "-")


def answered(page):
    expect(page.locator("#status")).to_have_text(re.compile("below|ci-dessous"))
