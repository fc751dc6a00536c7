"""Nothing that was typed is lost, and no old answer passes for a current one."""

import random

import pytest
from playwright.sync_api import expect
from serving import ask, link
from visiting import answered, squeezed, text_of, visit

WORK = "t = 16\nA = 4"
REFUSE_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });
}"""
#: A worker that only quotes each question takes Python's place, so that a reload is quick.
ECHO = """postMessage({ type: "ready" });
onmessage = ({ data }) => setTimeout(() => {
    const quoted = JSON.stringify([data.command, data.input, data.work, data.language]);
    const html = `<style></style><main><p>echo ${quoted}</p></main>`;
    postMessage({ type: "answer", answer: { html } });
}, data.input?.includes("slow") ? 700 : 15);"""


def task(page, name):
    page.locator(f"[name=command][value={name}]").check()


def echoing(page, site, fragment=""):
    page.context.route(
        "**/worker.js", lambda r: r.fulfill(body=ECHO, content_type="text/javascript")
    )
    page.goto("about:blank")
    page.goto(site + fragment)
    return page


@pytest.fixture
def quick(browser, site):
    with visit(browser, site, block="**/*.bin") as page:
        yield echoing(page, site)


def test_work_outlasts_a_reload_an_example_and_the_tab(quick, site):
    task(quick, "mark")
    quick.fill("#input", "x^4 + 64")
    quick.fill("#work", WORK)
    quick.reload()
    expect(quick.locator("#work")).to_have_value(WORK)
    quick.locator("#examples a").first.click()
    expect(quick.locator("#work")).not_to_have_value(WORK)
    other = quick.context.new_page()
    other.goto(site)
    other.locator("#own a").click()
    expect(other.locator("#work")).to_have_value(WORK)


def test_a_typed_polynomial_is_mine_even_if_it_is_an_example(quick):
    quick.fill("#input", "x^5 - x - 1")
    task(quick, "roots")
    expect(quick.locator("#input")).to_have_value("x^5 - x - 1")


def test_back_returns_to_the_linked_question(quick, site):
    echoing(quick, site, link(command="trace", input="x^2 - 7", method="yun"))
    task(quick, "roots")
    quick.fill("#input", "x^9")
    for _ in range(2):
        quick.go_back()
    expect(quick.locator("#input")).to_have_value("x^2 - 7")
    expect(quick.locator("#method")).to_have_value("yun")


def test_an_answer_that_arrives_after_an_edit_is_faded(quick):
    quick.fill("#input", "slow")
    quick.click("#go")
    quick.fill("#input", "x")
    expect(quick.locator("#result")).to_contain_text("slow")
    expect(quick.locator("#answer")).to_have_class("stale")


def test_everything_can_be_cleared(quick):
    quick.fill("#input", "x^77")
    quick.locator("#examples a").first.click()
    quick.once("dialog", lambda dialog: dialog.accept())
    quick.get_by_role("button", name="Clear it all").click()
    quick.reload()
    answered(quick)
    assert "77" not in quick.evaluate("JSON.stringify([localStorage, sessionStorage])")
    expect(quick.locator("#own a")).to_have_count(0)


def test_the_page_works_where_storage_is_refused(quick, site):
    quick.add_init_script(REFUSE_STORAGE)
    echoing(quick, site).fill("#input", "x^8")
    quick.click("#go")
    quick.reload()
    expect(quick.locator("#result")).to_contain_text("x^8")


def test_an_exercise_and_its_marking_keep_their_places(page):
    ask(page, command="worksheet", topic="quartic", level="1", seed="33")
    asked = text_of(page)
    page.click("#to-marking")
    page.fill("#work", "A = 99")
    task(page, "trace")
    task(page, "mark")
    expect(page.locator("#method")).to_have_value("descartes")
    task(page, "worksheet")
    page.wait_for_selector("#answer:not(.stale) #practice:not([hidden])")
    assert text_of(page) == asked
    page.click("#to-marking")
    expect(page.locator("#work")).to_have_value("A = 99")


def within_one_tap(page):
    """The texts in the form's boxes, also those of other tasks, and behind each chip."""
    return page.evaluate(
        """async () => {
            const { state, outOfSight } = await import("./state.js");
            const chips = document.querySelectorAll("#own a").length;
            const owns = outOfSight().slice(0, chips).map((entry) => entry.own);
            const isAtHand = state.example === null;
            return [...owns, ...(isAtHand ? [state.own] : [])].flatMap(Object.values);
        }"""
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_random_walk(quick, site, seed):
    page, rng, typed = quick, random.Random(seed), set()

    def write():
        name = rng.choice(["input", "work"] if page.is_visible("#work") else ["input"])
        if page.is_visible(f"#{name}"):
            typed.discard(page.input_value(f"#{name}"))  # to type over a text is to give it up
            typed.add(text := f"x^{rng.randrange(10**6)}")
            page.fill(f"#{name}", text)

    def tap(selector):
        if chips := [chip for chip in page.locator(selector).all() if chip.is_visible()]:
            rng.choice(chips).click()

    def back():
        page.evaluate("navigation.canGoBack && navigation.back().finished.then(() => {})")

    moves = [
        *[write] * 4,
        *[lambda: task(page, rng.choice(["trace", "roots", "mark", "mark", "worksheet"]))] * 3,
        lambda: tap("#examples a"),
        lambda: tap("#own a"),
        lambda: page.click("#go"),
        lambda: page.select_option("[name=language]", rng.choice(["en", "fr"])),
        lambda: page.goto(site + link(command="mark", input=f"x - {rng.randrange(3)}")),
        page.reload,
        back,
    ]
    for _ in range(45):
        rng.choice(moves)()
        page.wait_for_selector("main:not([hidden])")
        page.wait_for_timeout(rng.choice([0, 40]))
        assert typed <= set(within_one_tap(page))
        shown, form = page.evaluate(
            """() => {
                const { command, input, work, language } = document.forms[0].elements;
                const answer = document.querySelector("#answer:not([hidden], .stale) #result");
                const has = (field) => (field.offsetParent && field.value) || undefined;
                const form = [command.value, has(input), has(work), language.value];
                return [answer?.shadowRoot.textContent ?? "", JSON.stringify(form)];
            }"""
        )
        assert "echo" not in shown or squeezed(form) in squeezed(shown)
