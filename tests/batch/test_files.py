import random
import re
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, TextStringObject

from strilka.batch.assembly import assemble
from strilka.batch.files import source_file, written
from strilka.batch.naming import Student, in_order
from strilka.batch.piece import make_piece
from tests.batch.group import note_pdf, students_in, texts


def bound(folder, notes):
    for number, note in enumerate(notes, 1):
        source_file(folder, number).write_bytes(note)
        payload = {"folder": folder, "number": number, "language": "uk", "review": None, "with_book": True}
        assert make_piece(payload, print) == {}
    entries = [(number, f"Ґава ({number}) \\", f"{number}.pdf") for number in range(1, len(notes) + 1)]
    assemble({"folder": folder, "entries": entries, "title": "Записки", "with_book": True}, lambda progress: None)
    return (folder / "notes.pdf").read_bytes()


def test_the_book_keeps_each_notes_pages_bookmarks_and_links(tmp_path):
    book = bound(tmp_path, [note_pdf("a", 3), note_pdf("b", 1), note_pdf("c", 2)])
    assert texts(book) == ["a page 1", "a page 2", "a page 3", "b page 1", "c page 1", "c page 2"]
    assert students_in(book) == [("Ґава (1) \\", 0), ("Ґава (2) \\", 3), ("Ґава (3) \\", 4)]
    reader = PdfReader(BytesIO(book), strict=True)
    chapter, (section,) = reader.outline[-1]
    assert (chapter.title, section.title, section.top) == ("Розділ 1", "Розділ 2", 720)
    assert reader.get_destination_page_number(section) == 5
    assert reader.pages[4]["/Annots"][0]["/Dest"][0] == reader.pages[5].indirect_reference
    offsets = re.findall(rb"(\d{10}) 00000 n \n", book)
    assert all(book.startswith(b"%d 0 obj" % number, int(at)) for number, at in enumerate(offsets, 1))


def test_another_programs_pdf_keeps_its_inherited_size_and_named_links_but_no_script(tmp_path):
    def link(action, key, value):
        does = DictionaryObject({NameObject("/S"): NameObject(action), NameObject(key): TextStringObject(value)})
        box = ArrayObject(map(NumberObject, (0, 0, 9, 9)))
        entries = {"/Subtype": NameObject("/Link"), "/Rect": box, "/A": does}
        return DictionaryObject({NameObject(name): entry for name, entry in entries.items()})

    writer = PdfWriter(clone_from=BytesIO(note_pdf("word")))
    writer.add_named_destination("end", 1)
    writer.pages[0][NameObject("/Annots")] = ArrayObject([link("/GoTo", "/D", "end"), link("/JavaScript", "/JS", "1")])
    writer.root_object["/Pages"][NameObject("/MediaBox")] = ArrayObject(map(NumberObject, (0, 0, 1190, 842)))
    del writer.pages[1]["/MediaBox"]
    writer.encrypt("", "owner", algorithm="RC4-128")
    writer.write(file := BytesIO())

    book = bound(tmp_path, [note_pdf("a", 1), file.getvalue()])
    pages = PdfReader(BytesIO(book), strict=True).pages
    assert texts(book) == ["a page 1", "word page 1", "word page 2"]
    assert pages[2].mediabox.width == 1190
    assert pages[1]["/Annots"][0]["/A"]["/D"][0] == pages[2].indirect_reference
    assert b"JavaScript" not in book


def test_a_write_that_stops_short_leaves_the_older_file(tmp_path):
    (path := tmp_path / "notes.zip").write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), written(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


def test_names_are_in_ukrainian_order_and_namesakes_are_told_apart():
    names = ["Їжак", "Iваненко", "Ґава", "Гай", "Дяк", "Д’яченко", "Д'яконов", "Єва"]
    students = [*(Student(name, "", "x") for name in names), Student("Яр", "А-1", "7"), Student("ЯР", "А-1", "5")]
    assert [each.file_name for each in in_order(students)] == [
        *("01 Гай.pdf", "02 Ґава.pdf", "03 Дяк.pdf", "04 Д'яконов.pdf", "05 Д’яченко.pdf", "06 Єва.pdf"),
        *("07 Iваненко.pdf", "08 Їжак.pdf", "09 ЯР (А-1, 5).pdf", "10 Яр (А-1, 7).pdf"),
    ]


def test_any_names_give_distinct_files_that_every_system_takes():
    chance, parts = random.Random(7), [*'\\/:*?"<>|. \n\t\0\u202e', "..", "CON", "Щ" * 90, "😀" * 70, "и\u0306"]
    students = [Student("".join(chance.choices(parts, k=chance.randrange(5))), "", "") for _each in range(300)]
    names = [each.file_name for each in in_order(students)]
    assert len({name.casefold() for name in names}) == 300
    assert names == sorted(names)
    for name in names:
        assert re.fullmatch(r'\d{3}[^\\/:*?"<>|]*(?<![. ])\.pdf', name) and name.isprintable(), name
        assert len(name.encode()) < 255
