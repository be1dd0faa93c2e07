from django.core.files.uploadhandler import MemoryFileUploadHandler

from railbase.files import MAX_FILE_BYTES


class CappedUploadHandler(MemoryFileUploadHandler):
    """Keeps one byte more than a file may have: enough for the reader to refuse it with the reason, at no cost."""

    def handle_raw_input(self, *arguments: object, **named: object) -> None:
        self.activated = True

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.file.write(raw_data[: max(0, MAX_FILE_BYTES + 1 - start)])
