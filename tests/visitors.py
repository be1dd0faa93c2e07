"""People who use the API, through Django's test client."""

import json
from base64 import b64encode
from importlib import resources
from uuid import uuid4

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

PROJECTS = "/api/v1/projects/"
PASSWORD = "семафор 1852"


class Visitor(Client):
    """Sends JSON, and reads English unless told otherwise."""

    def __init__(self, language="en", **named):
        super().__init__(**named)
        self.cookies["strilka_language"] = language

    def send(self, method, address, body=None, **named):
        return self.generic(method, address, json.dumps(body or {}), "application/json", **named)

    def sign_up(self, username="olena", password=PASSWORD, **more):
        return self.send("POST", "/api/v1/accounts/", {"username": username, "password": password, **more})

    def sign_in(self, username="olena", password=PASSWORD, **more):
        return self.send("POST", "/api/v1/session/", {"username": username, "password": password, **more})

    def who(self):
        return self.get("/api/v1/session/").json()["user"]

    def project_names(self):
        return [project["name"] for project in self.get(PROJECTS).json()]

    def start(self, start="blank", **asked):
        return Tab(self, self.send("POST", PROJECTS, {"start": start, **asked}))

    def upload(self, content, name="моя станція.json", **more):
        return self.post(PROJECTS, {"file": SimpleUploadedFile(name, as_bytes(content)), **more})


class Tab:
    """An open project, which remembers the revision that it last saw."""

    def __init__(self, visitor, opened):
        assert opened.status_code in (200, 201), opened.text
        reply = opened.json()
        self.visitor, self.id, self.address = visitor, reply["id"], f"{PROJECTS}{reply['id']}/"
        self.name, self.revision, self.document = reply["name"], reply["revision"], reply["document"]

    def another(self):
        return Tab(self.visitor, self.get())

    def get(self, path="", **named):
        return self.visitor.get(self.address + path, **named)

    def post(self, path, **body):
        return self.visitor.send("POST", self.address + path, body)

    def put(self, document, **more):
        body = {"base_revision": self.revision, "save_id": uuid4().hex, "document": document, **more}
        return self.visitor.send("PUT", self.address, body)

    def save(self, pictures=None, **changes):
        self.document = self.document | changes
        reply = self.put(self.document | ({"pictures": pictures} if pictures else {}))
        assert reply.status_code == 200, reply.text
        self.revision = reply.json()["revision"]

    def history(self):
        return self.get("revisions/").json()

    def restore(self, entry):
        reply = self.post(f"revisions/{entry['id']}/restore/", base_revision=self.revision)
        assert reply.status_code == 200, reply.text
        self.revision, self.document = reply.json()["revision"], reply.json()["document"]

    def file(self):
        return json.loads(self.get("files/project.json").content)


def example(**changes):
    source = resources.files("coursework") / "examples" / "four-tracks.station.json"
    return json.loads(source.read_bytes()) | changes


def as_bytes(document):
    return document if isinstance(document, bytes) else json.dumps(document, ensure_ascii=False).encode()


def png(filling=b"a", size=100):
    """Only its signature is a PNG's, which is all that the server reads."""
    return b"\x89PNG\r\n\x1a\n".ljust(size, filling)


def picture(content):
    return {"data": b64encode(content).decode()}
