"""People at a server, over HTTP: each keeps a connection and a session, as a browser does."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from itertools import count
from typing import Any, NamedTuple
from urllib.parse import urlsplit


class Person:
    def __init__(self, address: str, username: str, password: str) -> None:
        self._connection, self._cookies = HTTPConnection(urlsplit(address).netloc, timeout=120), SimpleCookie()
        self.api("GET", "session/")
        self.api("POST", "session/", {"username": username, "password": password})

    def ask(self, method: str, path: str, body: bytes = b"", kind: str = "application/x-www-form-urlencoded") -> bytes:
        headers = {
            "Content-Type": kind,
            "Cookie": "; ".join(f"{key}={each.value}" for key, each in self._cookies.items()),
        }
        if token := self._cookies.get("strilka_csrf"):
            headers["X-CSRFToken"] = token.value
        self._connection.request(method, path, body, headers)
        reply = self._connection.getresponse()
        content = reply.read()
        if reply.status >= 400:
            raise SystemExit(f"FAILED: {method} {path}: {reply.status} {content[:200]!r}")
        for cookie in reply.headers.get_all("Set-Cookie", []):
            self._cookies.load(cookie)
        return content

    def api(self, method: str, path: str, body: object = None) -> Any:
        sent = b"" if body is None else json.dumps(body, ensure_ascii=False).encode()
        return json.loads(self.ask(method, f"/api/v1/{path}", sent, "application/json"))


class Saves(NamedTuple):
    seconds: list[float]
    lost: int


def saving_together(students: list[Person], every: float, lasting: float) -> Saves:
    """Each saves their whole project on a fixed timetable. A save is timed from when it was due, so delays add up."""
    opened = [each.api("GET", f"projects/{each.api('GET', 'projects/')[0]['id']}/") for each in students]
    begun = time.perf_counter() + 1

    def work(place: int) -> Saves:
        student, project, seconds = students[place], opened[place], []
        path, revision, name = f"projects/{project['id']}/", project["revision"], ""
        for number in count():
            if (due := begun + every * (number + place / len(students))) > begun + lasting:
                break
            time.sleep(max(0, due - time.perf_counter()))
            name = f"Save {number} from revision {revision}"
            save = {"base_revision": revision, "save_id": name, "document": project["document"] | {"name": name}}
            revision = student.api("PUT", path, save)["revision"]
            seconds.append(time.perf_counter() - due)
        time.sleep(every)  # until the others have finished
        stored = student.api("GET", path)
        kept = stored["revision"] - project["revision"] - (stored["document"]["name"] != name)
        return Saves(seconds, len(seconds) - kept)

    with ThreadPoolExecutor(len(students)) as pool:
        results = list(pool.map(work, range(len(students))))
    return Saves([each for result in results for each in result.seconds], sum(result.lost for result in results))
