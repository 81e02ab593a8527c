"""The report as a reader meets it, in headless Chromium."""

import pytest


@pytest.fixture
def visit(browser, report_file):
    """Open the report. Any console message or request beyond the file itself fails the test."""
    pages, trouble = [], []

    def open_page(fragment="", width=1280, height=720, **options):
        page = browser.new_page(viewport={"width": width, "height": height}, **options)
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        own = (report_file.as_uri(), "data:")
        page.on("request", lambda r: r.url.startswith(own) or trouble.append(r.url))
        page.goto(report_file.as_uri() + fragment)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert trouble == []


def shown(page):
    return page.locator(".claim:visible").evaluate_all("all => all.map(claim => claim.id)")


def in_view(page, selector):
    box, nav = page.locator(selector).bounding_box(), page.locator("nav").bounding_box()
    return nav["y"] + nav["height"] <= box["y"] < page.viewport_size["height"]


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (375, 667)])
def test_the_three_answers_are_on_the_first_screen(visit, width, height):
    headlines = visit(width=width, height=height).locator(".headline").all()
    boxes = [headline.bounding_box() for headline in headlines]
    assert len(boxes) == 3
    assert all(box["y"] + box["height"] <= height for box in boxes)


def test_filters_combine_and_clear(visit):
    page = visit()
    everything = shown(page)
    page.check("[name=verdict][value=refuted]")
    assert shown(page) == ["claim-identity", "reviewer-_3c_script_3e_"]
    page.check("[name=verdict][value=supported]")
    page.select_option("[name=section]", "E.2")
    assert shown(page) == ["claim-identity", "claim-mean"]
    assert page.inner_text("#shown") == "Showing 2 of 10"
    assert page.is_hidden("#section-2")
    page.click("#clear")
    assert shown(page) == everything
    page.select_option("[name=origin]", "repair")
    assert shown(page) == ["claim-identity-mended"]


def test_search_finds_displays_folded_evidence_and_latex(visit):
    page = visit()
    for query, found in {
        "e.2#1": ["claim-identity"],
        "DRAWS held": ["claim-mean"],
        r"\sinh": ["claim-wide"],
        "<script>": ["reviewer-_3c_script_3e_"],
        "(.*": [],
    }.items():
        page.fill("[name=query]", query)
        assert shown(page) == found


def test_a_step_of_a_proof_leads_to_its_claim_even_when_filtered_away(visit):
    page = visit()
    page.click("#result-Theorem-1 summary")
    for _ in range(2):  # the second time, the address does not change
        page.check("[name=verdict][value=refuted]")
        page.click("#result-Theorem-1 .proof a[href='#claim-mean']")
        page.wait_for_selector("#claim-mean .command")
        assert in_view(page, "#claim-mean")


def test_an_address_unfolds_what_it_points_into(visit):
    assert in_view(visit("#display-E.2-2"), "[id='display-E.2-2']")


def test_evidence_is_folded_until_asked_for(visit):
    page = visit()
    assert page.locator(".command:visible").count() == 0
    page.click("#unfold")
    assert page.inner_text("#claim-bound .command") == "sample recheck bound"


def test_formulas_are_laid_out_and_brackets_and_radicals_stretch(visit):
    page = visit()
    fonts = page.evaluate("document.fonts.ready.then(all => [...all].map(font => font.status))")
    assert fonts == ["loaded"]  # the page's own, so the rest holds whatever is installed
    assert page.locator(".unconverted, merror").count() == 0

    def box(selector):
        return page.locator(f"#claim-tall .formula {selector}").first.bounding_box()

    fraction = box("mfrac")
    assert box("mi:text-is('a')")["y"] + 30 < box("mi:text-is('d')")["y"]
    assert box("mo")["height"] > 0.85 * fraction["height"]
    assert box("msqrt")["height"] > fraction["height"]


def test_hostile_text_stays_text(visit, hostile):
    page = visit("#reviewer-_3c_script_3e_")
    card = page.locator(".claim:target")
    assert card.locator("a.id").text_content() == "<script>"
    for part in (".title", ".note", "details > p", "li"):
        assert card.locator(part).first.text_content() == hostile
    assert card.locator("h4 math, details math").count() == 0
    assert page.locator("script").count() == 1


def test_nothing_scrolls_sideways_on_a_phone_with_everything_unfolded(visit):
    page = visit(width=375)
    page.locator("details").evaluate_all("all => all.forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    pieces = page.locator("#claim-wide .formula math").all()
    assert len({round(piece.bounding_box()["y"]) for piece in pieces}) > 3


def test_without_javascript_all_is_there_but_the_filters(visit):
    page = visit(java_script_enabled=False)
    assert page.is_hidden("#filters")
    assert page.locator(".claim:visible").count() == 10
    page.click("#claim-bound summary")
    assert page.is_visible("#claim-bound .command")


def test_print_has_every_result_and_no_controls(visit):
    page = visit(java_script_enabled=False)
    page.emulate_media(media="print")
    assert page.is_hidden("nav")
    assert page.locator(".result:visible").count() == 2
    assert page.is_visible("#claim-bound .formula")
    assert page.locator("#claim-bound .given:visible").count() == 1


def test_an_unfolded_claim_prints_its_definitions_and_evidence(visit):
    page = visit("#claim-bound")
    page.emulate_media(media="print")
    assert page.locator("#claim-bound .given:visible").count() == 2
    assert page.is_visible("#claim-bound .command")
