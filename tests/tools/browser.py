"""Opens pages in headless Chromium, and drives it through the DevTools protocol on a pipe."""

import atexit
import base64
import fcntl
import functools
import json
import os
import select
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

FLAGS = ["--headless", "--remote-debugging-pipe", "--window-size=1200,900", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]


class Browser:
    """One tab. An error that a page throws or logs fails the call that follows it."""

    def __init__(self) -> None:
        program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        assert program, "the tests of pages need Chromium"
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        commands, self.commands = os.pipe()
        self.replies, replies = os.pipe()

        def connect() -> None:
            """Chromium reads from descriptor 3 and writes to 4."""
            spare = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 5) for end in (commands, replies)]
            os.dup2(spare[0], 3)
            os.dup2(spare[1], 4)

        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen(
            [program, *FLAGS, *as_root, f"--user-data-dir={self.profile.name}"],
            preexec_fn=connect, close_fds=False, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(replies)
        atexit.register(self.close)
        self.unread = b""
        self.session: dict[str, str] = {}
        self.errors: list[Any] = []
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")

    def close(self) -> None:
        os.close(self.commands)
        self.process.wait(60)
        self.profile.cleanup()

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            assert select.select([self.replies], [], [], 300)[0], "Chromium does not answer"
            more = os.read(self.replies, 1 << 20)
            assert more, "Chromium has stopped"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        event = message.get("params", {})
        if "exceptionDetails" in event or "error" in (event.get("type"),
                                                      event.get("entry", {}).get("level")):
            self.errors.append(event)
        return message

    def call(self, method: str, until: str = "", **parameters: Any) -> Any:
        """Waits for the reply, and for the event `until` if one is named."""
        request = {"id": 1, "method": method, "params": parameters} | self.session
        os.write(self.commands, json.dumps(request).encode() + b"\0")
        reply = None
        while reply is None or until:
            message = self.receive()
            reply = message if "id" in message else reply
            until = "" if message.get("method") == until else until
        errors, self.errors = self.errors, []
        assert not errors and "error" not in reply, (errors, reply)
        return reply["result"]

    def open(self, page: Path) -> None:
        self.call("Page.navigate", url=page.resolve().as_uri(), until="Page.loadEventFired")
        self.evaluate("drawn.then(() => true)")

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True,
                           returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def text(self, selector: str = "main") -> Any:
        return self.evaluate(f"document.querySelector({json.dumps(selector)}).innerText")

    def choose(self, selector: str, value: Any) -> None:
        """Sets a list of choices, a slider or a field, as a user would."""
        self.evaluate(f"""{{
            const control = document.querySelector({json.dumps(selector)});
            control.value = {json.dumps(str(value))};
            if (control.value === '') throw 'no such choice';
            for (const type of ['input', 'change']) control.dispatchEvent(new Event(type));
        }}""")

    def drag(self, selector: str, start: tuple[float, float], end: tuple[float, float]) -> None:
        """The points are shares of the element's width and height. Equal ones make a click."""
        box = self.evaluate(f"""{{
            const element = document.querySelector({json.dumps(selector)});
            element.scrollIntoView({{block: 'center'}});
            element.getBoundingClientRect().toJSON();
        }}""")
        for kind, (x, y) in (("Pressed", start), ("Moved", end), ("Released", end)):
            self.call("Input.dispatchMouseEvent", type=f"mouse{kind}", button="left", clickCount=1,
                      x=box["x"] + x * box["width"], y=box["y"] + y * box["height"])

    def plots(self, selector: str = "main") -> Any:
        """For each plot within an element, its axes' titles and the points of each trace."""
        return self.evaluate(f"""
            [...document.querySelectorAll({json.dumps(selector + " canvas")})]
            .map(canvas => Chart.getChart(canvas)).filter(Boolean).map(({{options, data}}) => ({{
                x: options.scales.x.title.text, y: options.scales.y.title.text,
                traces: Object.fromEntries(data.datasets.map(trace =>
                    [trace.label ?? '', trace.data.map(({{x, y}}) => [x, y])]).reverse())}}))""")

    def screenshot(self, path: Path) -> None:
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        picture = self.call("Page.captureScreenshot", captureBeyondViewport=True,
                            clip=size | {"scale": 1})
        path.write_bytes(base64.b64decode(picture["data"]))


@functools.cache
def browser() -> Browser:
    """All tests share one, since it is slow to start."""
    return Browser()
