"""The note's step, in Chromium."""

import json
from base64 import b64decode, b64encode
from io import BytesIO
from itertools import takewhile
from pathlib import Path

import docx
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from coursework.writing import TitlePage
from tests.note.reading import page_texts
from tests.visitors import picture
from tests.workspace.driving import Workspace
from tests.writing.pictures import green, has_green, noise

TYPED = "Вступ про <b> і R&D, де =1+1 лишається текстом"
HAND_OVER = """async (target, [how, texts, file]) => {
    const data = new DataTransfer();
    for (const [type, text] of Object.entries(texts)) data.setData(type, text);
    if (file) data.items.add(new File([Uint8Array.from(atob(file), (c) => c.charCodeAt(0))], "a.png"));
    const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
    target.dispatchEvent(how === "drop" ? new DragEvent(how, options) : new ClipboardEvent(how, options));
}"""

PICTURE_KEPT = """async () => {
    const cache = await caches.open("strilka-pages");
    for (let tries = 0; tries < 200 && !(await cache.keys()).some(({ url }) => url.includes("/pictures/")); tries++)
        await new Promise((done) => setTimeout(done, 50));
}"""


@pytest.fixture
def writing(page, start_project, monkeypatch):
    """``writing("text", note={…})`` is a new project with those parts, open at that tab."""
    monkeypatch.setattr(Workspace, "hurries_saving", True)

    def open_at(tab, start=None, *, previewed=False, **parts):
        address = start_project(**(start or {"start": "blank"}))
        if not previewed:  # setting the note takes a process, which most tests have no use for
            page.context.route("**/note/preview/", lambda route: route.abort())
        if parts:
            stored = page.request.get(f"/api/v1{address}").json()
            body = {"base_revision": stored["revision"], "save_id": "test", "document": stored["document"] | parts}
            token = page.request.get("/api/v1/session/").json()["csrf_token"]
            assert page.request.put(f"/api/v1{address}", data=body, headers={"X-CSRFToken": token}).ok
        return Workspace(page, address, f"note/{tab}")

    return open_at


def passages(*texts):
    return [{"id": f"p{number}", "text": text} for number, text in enumerate(texts)]


def area(page, index=0):
    return page.locator(f"[data-passage='{index}'] textarea")


def choose_figure(page, content, name="горловина.png"):
    with page.expect_file_chooser() as chooser:
        page.click("[name=add-figure]")
    chooser.value.set_files({"name": name, "mimeType": "image/png", "buffer": content})


def downloaded(page, selector):
    with page.expect_download(timeout=60_000) as download:
        page.click(selector)
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def test_an_introduction_with_a_figure_and_a_source_reaches_the_preview_and_the_files(writing, page):
    writing("title", {"start": "example", "example": "passing-loop"}, previewed=True)
    page.fill("[name=author]", "Вигадана Олена")
    page.click("[data-tab=text]")
    page.click("[name=add-text]")
    expect(area(page)).to_be_focused()
    page.keyboard.insert_text(f"{TYPED}. Див. рисунок")
    choose_figure(page, green())
    expect(area(page, 1)).to_be_focused()
    page.keyboard.insert_text("Зелена горловина")
    page.click("[data-passage='0'] [name=cite]")
    page.click("[data-cite='рис-1']")
    area(page).evaluate("(area, at) => area.setSelectionRange(at, at)", len(TYPED))
    page.click("[data-passage='0'] [name=cite]")
    page.click("dialog .new-source summary")
    for part, text in {
        "authors": "Вигаданий І. П.",
        "title": "Стрілки & <i>",
        "city": "Харків",
        "year": "2020",
    }.items():
        page.fill(f"dialog [name=source-{part}]", text)
    page.keyboard.press("Enter")
    expect(area(page)).to_have_value(f"{TYPED} [@Вигаданий-2020]. Див. рисунок [@рис-1]")

    # It follows by itself, and has turned to what is being written.
    expect(page.locator(".note-preview")).not_to_have_attribute("data-state", "fresh")
    expect(page.locator(".note-preview")).to_have_attribute("data-state", "fresh", timeout=60_000)
    page.wait_for_function("() => !document.querySelector('[data-page=\"1\"] img')")
    number = int(page.input_value("[name=page]"))
    edition = page.request.get(f"/api/v1/projects/{page.url.split('/')[4]}/note/preview/").json()["edition"]
    shown = page.locator(f"[data-page='{number}'] img[src*='{edition}']")
    assert has_green(shown.screenshot())
    assert page.locator(".of-note img").count() <= 3

    name, pdf = downloaded(page, "[name='note.pdf']")
    assert name == "Вигадана Олена - Пояснювальна записка.pdf"
    assert f"{TYPED} [1]. Див. рисунок" in page_texts(pdf)[number - 1]
    assert PdfReader(BytesIO(pdf)).pages[number - 1].images
    page.click("[data-tab=files]")
    word = docx.Document(BytesIO(downloaded(page, "[data-file='note.docx']")[1]))
    assert any(part.content_type == "image/png" and has_green(part.blob) for part in word.part.package.image_parts)
    for text in (" ".join(page_texts(pdf)), " ".join(" ".join(each.text for each in word.paragraphs).split())):
        for words in (f"{TYPED} [1]", "Зелена горловина", "Вигаданий І. П. Стрілки & <i>. Харків, 2020."):
            assert words in text


def test_the_title_page_has_every_field_and_the_settings_refuse_what_is_out_of_range(writing, page):
    space = writing("title")
    # The calendar is no field of the form: it comes from the deadlines of an assignment.
    typed = {name: f"<{name}>" for name in TitlePage.model_fields if name not in {"committee", "calendar"}}
    for name, text in typed.items():
        page.fill(f".note-forms [name={name}]", text)
    for index, member in enumerate(("Перший", "Другий", "Третій")):
        page.click("[name=add-member]")
        expect(page.locator(f"[name=committee-{index}]")).to_be_focused()
        page.keyboard.insert_text(member)
    page.locator(".member button").nth(1).click()
    expect(page.locator("[name=committee-1]")).to_have_value("Третій")

    page.click("[data-tab=settings]")
    for name, text in {"line_spacing": "1,25", "font_pt": "140"}.items():
        page.fill(f"[name={name}]", text)
        page.keyboard.press("Enter")
    expect(page.locator(".toast")).to_contain_text("«140»")
    page.uncheck("[name=findings]")
    stored = space.stored()
    assert stored["title"] == typed | {"committee": ["Перший", "Третій"]}
    assert (stored["note"]["style"], stored["note"]["findings"]) == ({"line_spacing": 1.25}, False)
    page.click("[name=usual]")
    assert space.stored()["note"]["style"] == {}


def test_typing_keeps_the_caret_and_the_browsers_undo_and_works_nothing_out(writing, page):
    space = writing("text", note={"sections": {"introduction": passages("Початок. Кінець.")}})
    asked = []
    page.on("request", lambda request: request.method == "POST" and asked.append(request.url))
    area(page).focus()
    area(page).evaluate("(area) => area.setSelectionRange(9, 9)")
    page.keyboard.type("One ", delay=30)
    space.stored()
    page.wait_for_timeout(600)  # longer than the pause before a check
    page.keyboard.type("two. ", delay=30)
    assert space.stored()["note"]["sections"]["introduction"][0]["text"] == "Початок. One two. Кінець."
    for _key in "One two. ":
        page.keyboard.press("Control+z")
    assert space.stored()["note"]["sections"]["introduction"][0]["text"] == "Початок. Кінець."
    assert asked == []

    from_word = {"text/plain": "Пе\u00adрший\x07 абзац:\r\n\uf0b7\tпункт\x1e1\r\nДругий\x00", "text/html": "<p>…</p>"}
    area(page).select_text()
    area(page).evaluate(HAND_OVER, ["paste", from_word, b64encode(green()).decode()])
    assert space.stored()["note"]["sections"] == {"introduction": passages("Перший  абзац:\n– пункт-1\n\nДругий ")}


def test_another_tabs_text_reaches_a_field_that_has_the_focus(writing, page):
    space = writing("text", note={"sections": {"introduction": passages("Старий")}})
    area(page).focus()
    other = Workspace(page.context.new_page(), space.address, "note/files")
    other.page.click("[data-tab=text]")
    area(other.page).fill("Новий")
    other.stored()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(area(page)).to_have_value("Новий")


def test_passages_are_moved_and_removed_with_undo_and_none_is_hidden(writing, page):
    space = writing("text", note={"sections": {"introduction": passages("а", "б", "в"), "<later>": passages("г")}})

    def stored():
        return {key: "".join(each["text"] for each in own) for key, own in space.stored()["note"]["sections"].items()}

    page.focus("[data-passage='0'] [name=down]")
    space.press("Enter")
    space.press("Enter")
    assert stored()["introduction"] == "бва"
    page.click("[data-passage='1'] [name=remove]")
    assert stored()["introduction"] == "ба"
    page.click(".toast button")
    expect(area(page, 1)).to_have_value("в")

    page.get_by_role("button", name="Невідомий розділ «<later>»").click()
    expect(area(page)).to_have_value("г")
    page.click("[name=transfer]")
    page.click("dialog [name=conclusions]")
    assert stored() == {"introduction": "бва", "conclusions": "г"}
    space.press("Control+z")
    assert stored() == {"introduction": "бва", "<later>": "г"}


def test_the_generated_text_is_a_start_and_more_than_a_page_is_told_of(writing, page):
    writing("text/conclusions", previewed=True)
    page.click("[name=generated]")
    expect(area(page)).not_to_have_value("")
    expect(page.locator("[name=generated], .overlong")).to_have_count(0)
    area(page).fill("Довгий висновок. " * 200)
    expect(page.locator(".overlong")).to_contain_text("займає 2 сторінки", timeout=60_000)


def test_a_generated_start_that_the_project_has_outgrown_is_told_of_and_renewed(writing, page):
    old = [{"id": "p", "text": "Старі висновки.", "generated": "uk:old"}]
    writing("text/conclusions", previewed=True, note={"sections": {"conclusions": old}})
    expect(page.locator(".outdated")).to_be_visible(timeout=60_000)
    expect(page.locator(".paragraphs")).to_be_visible()
    expect(page.locator(".prints-findings")).to_be_visible()
    page.click("[name=renew]")
    expect(area(page)).not_to_have_value("Старі висновки.")
    expect(page.locator(".outdated")).to_have_count(0)
    expect(page.locator(".note-preview .remarks", has_text="змінився")).to_have_count(0, timeout=60_000)
    page.click(".prints-findings")
    page.uncheck("[name=findings]")
    expect(page.locator(".prints-findings")).to_have_count(0)


def test_sources_are_described_and_their_citations_follow_a_new_label(writing, page):
    text = "Так [@a, с. 5; @guide], і [@a], але не [@ab] чи [@a-b]."
    references = [{"id": "a", "text": "Перше."}, {"id": "a-b", "text": "Друге."}, {"id": "c", "text": "Третє."}]
    space = writing("references", note={"sections": {"plan": passages(text)}, "references": references})
    expect(page.locator("[data-reference] .tag")).to_have_text(["є посилання", "є посилання", "немає посилання"])
    expect(page.locator(".dangling li")).to_have_text(["Розроблення однониткового плану станції: [@ab]"])
    for label in ("c", "Нова мітка]"):
        page.fill("[data-reference=a] [name=label]", label)
        page.keyboard.press("Enter")
        expect(page.locator(".toast")).to_contain_text("«c» уже зайнято")
    renamed = "Так [@Нова-мітка, с. 5; @guide], і [@Нова-мітка], але не [@ab] чи [@a-b]."
    assert space.stored()["note"]["sections"]["plan"][0]["text"] == renamed

    sources = {
        "book": {
            "authors": "Коваль А. Б.",
            "title": "Колії",
            "genre": "підручник",
            "publisher": "Ранок",
            "extent": "90",
        },
        "article": {"authors": "Doe J.", "title": "Why?", "journal": "Rail", "year": "2021", "range": "5 - 9"},
        "standard": {"code": "ДСТУ 1:2020", "title": "Знаки", "valid": "2021-01-01", "city": "Київ"},
        "site": {"title": "Колії", "address": "https://example.org/a", "seen": "01.09.2026"},
    }
    for kind, parts in sources.items():
        page.select_option("[name=source-kind]", kind)
        for part, typed in parts.items():
            page.fill(f"[name=source-{part}]", typed)
        page.keyboard.press("Enter")
    assert [(each["id"], each["text"]) for each in space.stored()["note"]["references"][3:]] == [
        ("Коваль", "Коваль А. Б. Колії : підручник. Ранок. 90 с."),
        ("Doe-2021", "Doe J. Why? Rail. 2021. P. 5–9."),
        ("ДСТУ-2020", "ДСТУ 1:2020. Знаки. [Чинний від 2021-01-01]. Київ."),
        ("Колії-2026", "Колії. URL: https://example.org/a (дата звернення: 01.09.2026)."),
    ]
    page.click(".dangling a")
    expect(page.locator("[data-section=plan] .dangling")).to_contain_text("[@ab]")


def test_figures_are_made_to_fit_and_refused_when_they_cannot(writing, page):
    almost_full = green().ljust(3 * 2**20 - 60_000, b"\0")
    space = writing("text", scan={"picture": "scan"}, pictures={"scan": picture(almost_full)})
    choose_figure(page, b"not a picture", "нотатки.png")
    expect(page.locator(".section-body [role=alert]")).to_contain_text("«нотатки.png»")
    choose_figure(page, noise(900))
    expect(page.locator("[data-passage] img")).to_have_count(1)
    choose_figure(page, noise(901), "зайвий.png")
    expect(page.locator(".section-body [role=alert]")).to_contain_text("Для «зайвий.png» немає місця")
    (figure,) = space.stored()["note"]["sections"]["introduction"]
    assert 20_000 < len(page.request.get(f"/api/v1{space.address}pictures/{figure['picture']}/").body()) <= 40_000


@pytest.mark.offline_copy
def test_figures_outlive_a_reload_with_no_connection_and_are_sent_once(writing, page):
    space, sent = writing("text"), []
    page.on("request", lambda request: request.method == "PUT" and sent.append(request.post_data_json["document"]))
    page.wait_for_selector("body[data-offline=ready]")
    page.locator(".section-body").evaluate(HAND_OVER, ["drop", {}, b64encode(green()).decode()])
    area(page).fill("Перший")
    space.stored()
    area(page).fill("Перший рисунок")
    space.stored()
    assert [len(document["pictures"]) for document in sent if document["pictures"]] == [1]
    page.evaluate(PICTURE_KEPT)

    page.context.set_offline(True)
    area(page).evaluate(HAND_OVER, ["paste", {}, b64encode(green((300, 300))).decode()])
    expect(area(page, 1)).to_be_focused()
    page.reload()
    images = page.locator("[data-passage] img")
    expect(images.nth(0)).to_have_js_property("naturalWidth", 600)
    expect(images.nth(1)).to_have_js_property("naturalWidth", 300)
    taken_away = json.loads(downloaded(page, "[name=download]")[1])["pictures"]
    assert [has_green(b64decode(each["data"])) for each in taken_away.values()] == [True, True]
    page.context.set_offline(False)
    space.stored()
    assert json.loads(downloaded(page, "[name=download]")[1])["pictures"] == taken_away


def test_every_offered_file_has_its_button_and_a_sheet_can_be_looked_into(writing, page):
    space = writing("files", {"start": "worked", "variant": 1})
    offered = {each["name"]: each["file_name"] for each in page.request.get(f"/api/v1{space.address}files/").json()}
    assert {name.partition(".")[2] for name in offered} == {"pdf", "docx", "xlsx", "svg", "dxf", "json"}
    expect(page.locator("[data-file]")).to_have_count(len(offered))

    held = []
    page.context.route("**/files/design.json", lambda route: held.append(route), times=1)
    page.click("[data-file='design.json']")
    for _wait in takewhile(lambda _: not held, range(400)):
        page.wait_for_timeout(50)
    expect(page.locator("[data-file='design.json']")).to_have_attribute("aria-busy", "true")
    held[0].fulfill(status=503, json={"detail": "Сервер зайнятий."})
    expect(page.locator(".file-row [role=alert]")).to_have_text("JSON: Сервер зайнятий.")
    assert downloaded(page, "[data-file='design.json']")[0] == offered["design.json"]
    expect(page.locator(".file-row [role=alert]")).to_have_count(0)

    page.click("[data-view=station]")
    sheet = page.locator("img.leaf")
    expect(sheet).not_to_have_js_property("naturalWidth", 0)
    fitted = sheet.bounding_box()["width"]
    page.locator(".viewer:visible").press("+")
    assert sheet.bounding_box()["width"] == pytest.approx(fitted * 1.5, rel=0.02)
    page.click("[name=fit]")
    assert sheet.bounding_box()["width"] == fitted
