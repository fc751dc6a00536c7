"""An exercise's boxes."""

import pytest
from playwright.sync_api import expect
from serving import ask
from visiting import text_of

TOPICS = "trace counts gcd sturm quartic classify parameters partial_fractions finite_field".split()


def blank(page, k):
    return page.locator("#blanks li").nth(k)


def enter(page, k, text, status):
    blank(page, k).get_by_role("textbox").fill(text)
    page.keyboard.press("Enter")
    expect(blank(page, k)).to_have_attribute("data-status", status)


def test_each_box_is_checked_and_the_last_leads_on(page):
    ask(page, command="worksheet", topic="gcd", level="1", seed="4")
    asked = text_of(page)
    enter(page, 0, "x + 1", "wrong")
    expect(blank(page, 0).locator(".tip")).to_contain_text("long division")
    enter(page, 0, "(x + 2", "unread")
    expect(page.locator("#blanks li")).to_have_count(1)
    enter(page, 0, "4(x + 2)", "right")
    expect(blank(page, 1).get_by_role("textbox")).to_be_focused()
    page.keyboard.type("2 + x")  # a right value needs no Enter
    page.get_by_role("button", name="Next exercise").click()
    expect(page.locator("#seed")).not_to_have_value("4")
    expect(page.locator("#blanks li")).to_have_count(1)
    assert text_of(page) != asked
    page.go_back()
    expect(blank(page, 1).get_by_role("textbox")).to_have_value("2 + x")


@pytest.mark.parametrize("topic", TOPICS)
def test_every_step_can_be_revealed_on_a_phone(page, topic):
    page.set_viewport_size({"width": 360, "height": 740})
    ask(page, command="worksheet", topic=topic, level="2", seed="21", language="fr")
    blank(page, 0).get_by_role("textbox").fill("mon essai")
    for k in range(int(page.inner_text("#count").split()[-1])):
        blank(page, k).get_by_role("button", name="Voir cette étape").click()
        expect(blank(page, k).locator(".steps")).to_be_visible()
    expect(page.locator("#next")).to_be_visible()
    expect(blank(page, 0).get_by_role("textbox")).to_have_value("mon essai")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_another_exercise_is_a_new_one(page):
    ask(page, command="worksheet", topic="parameters", level="1", seed="1")
    questions = [text_of(page)]
    for _ in range(4):
        seed = page.input_value("#seed")
        page.click("#another")
        expect(page.locator("#seed")).not_to_have_value(seed)
        page.wait_for_selector("#answer:not(.stale)")
        questions.append(text_of(page))
    assert len(set(questions)) == len(questions)
