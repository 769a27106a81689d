"""Times a window from outside, by the pixels that Xvfb holds."""

import contextlib
import mmap
import pathlib
import re
import struct
import subprocess
import time

SETTLE_SECONDS = 4


class Screen:
    """Without a window manager, so each window opens at the top left."""

    def __init__(self, folder, env):
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp", "-nocursor",
             "-noreset", "-fbdir", folder], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.env = env | {"DISPLAY": ":" + self.server.stdout.readline().strip(), "GSK_RENDERER": "cairo",
                          "GTK_A11Y": "none", "NO_AT_BRIDGE": "1", "ADW_DISABLE_PORTAL": "1",
                          "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        with (folder / "Xvfb_screen0").open("rb") as file:
            self.pixels = mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ)
        header = struct.unpack(">25I", self.pixels[:100])
        self.start, self.stride = header[0] + 12 * header[19], header[12]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.server.terminate()
        self.server.wait()

    def sample(self):
        """Lines across the place where a list's first rows are."""
        return [self.pixels[self.start + y * self.stride + 4 * 20:self.start + y * self.stride + 4 * 640]
                for y in range(140, 420, 9)]

    def wait_for(self, picture):
        deadline = time.monotonic() + 60
        while self.sample() != picture:
            assert time.monotonic() < deadline, "the window never looked as it did the first time"
            time.sleep(0.002)

    @contextlib.contextmanager
    def showing(self, command):
        blank = self.sample()
        process = subprocess.Popen(command, env=self.env, stdout=subprocess.DEVNULL,
                                   stderr=subprocess.DEVNULL)
        try:
            yield process
        finally:
            process.kill()
            process.wait()
        self.wait_for(blank)

    def settle(self, command):
        """How the window looks once it is at rest, and its resident megabytes."""
        blank = self.sample()
        with self.showing(command) as process:
            while self.sample() == blank:
                assert process.poll() is None, command
                time.sleep(0.1)
            time.sleep(SETTLE_SECONDS)
            status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
            return self.sample(), int(re.search(r"VmRSS:\s*(\d+)", status)[1]) * 1024 / 1e6

    def time_start(self, command, picture):
        began = time.perf_counter()
        with self.showing(command):
            self.wait_for(picture)
            return time.perf_counter() - began
