"""Deadlines while a browser is slow, reloads and closes: python -m benchmarks.console [PICTURE.png]"""

import json
import shutil
import socket
import subprocess
import sys
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright

from flatsat.console.client import send

FLIGHT = ("nadir", "--duration=75", "--set=fsw.fault_detection={}", "--set=requirements=[]")


def main() -> None:
    command = [sys.executable, "-m", "flatsat", "run", *FLIGHT, "--console", "--no-log", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        url = run.stderr.readline().split()[-1]
        with sync_playwright() as playwright, socket.create_connection(("127.0.0.1", urlsplit(url).port)) as deaf:
            deaf.sendall(b"GET /page/vendor/libraries.js HTTP/1.1\r\nHost: localhost\r\n\r\n" * 30)
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"]
            )
            page = browser.new_page(viewport={"width": 1366, "height": 700})
            page.goto(url)
            page.wait_for_timeout(42_000)
            send(["fault.device=wheel_2", "fault.kind=dead"], url, 0)
            page.fill("[name=roll]", "40")
            page.click("#target button")
            page.wait_for_timeout(6000)
            if len(sys.argv) > 1:
                page.screenshot(path=sys.argv[1])
            page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 20})
            for _ in range(3):
                page.wait_for_timeout(3000)
                page.reload()
            browser.close()
            summary = json.loads(run.communicate()[0])
    print(f"{summary['missed_deadlines']} of {summary['ticks']} deadlines missed; lateness {summary['lateness_us']} us")


if __name__ == "__main__":
    main()
