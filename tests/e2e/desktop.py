"""A desktop of its own for the window: Xvfb, a session bus, a real keyring and accessibility."""

import os
import shutil
import signal
import subprocess
import tempfile
import time

from gi.repository import Gio, GLib

from harness import PLAIN, SANITIZED, program, tool

ACCESSIBLE = "org.a11y.atspi.Accessible"
CONTROLS = {"push button", "button", "toggle button", "check box", "checkbox", "text", "text box", "entry",
            "password text", "combo box", "switch", "menu item"}
LACKS_OF_THIS_DESKTOP = ("unable to send notifications", "Failed to measure available space")


def wait_for(condition, what, seconds=20):
    deadline = time.monotonic() + seconds
    while True:
        try:
            if result := condition():
                return result
        except GLib.Error:
            pass  # The widget went away while it was being read.
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.1)


def connect(address):
    return Gio.DBusConnection.new_for_address_sync(
        address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
        | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION, None, None)


class Node:
    """A widget, as a screen reader sees it."""

    def __init__(self, bus, owner, path):
        self.bus, self.owner, self.path = bus, owner, path

    def call(self, interface, method, signature=None, *arguments):
        return self.bus.call_sync(self.owner, self.path, interface, method,
                                  signature and GLib.Variant(signature, arguments), None, 0, 5000).unpack()[0]

    @property
    def name(self):
        return self.call("org.freedesktop.DBus.Properties", "Get", "(ss)", ACCESSIBLE, "Name")

    @property
    def role(self):
        return self.call(ACCESSIBLE, "GetRoleName")

    @property
    def is_focused(self):
        return bool(self.call(ACCESSIBLE, "GetState")[0] & 1 << 12)

    @property
    def is_sensitive(self):
        return bool(self.call(ACCESSIBLE, "GetState")[0] & 1 << 24)

    @property
    def is_checked(self):
        return bool(self.call(ACCESSIBLE, "GetState")[0] & 1 << 4)

    @property
    def extents(self):
        return self.call("org.a11y.atspi.Component", "GetExtents", "(u)", 1)

    @property
    def children(self):
        return [Node(self.bus, *child) for child in self.call(ACCESSIBLE, "GetChildren")
                if child[0] == self.owner or self.path.endswith("root")]

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()


class Desktop:
    def __init__(self, tolar, build=SANITIZED):
        self.tolar, self.processes, self.app, self.build = tolar, [], None, build
        self.log = tolar.home / "window.log"
        self.env = tolar.env
        # Not in the home folder, because the path of a socket must be short.
        self.runtime = tempfile.mkdtemp()
        for name in [name for name in self.env if name.startswith("SECRET_")]:
            del self.env[name]
        self.env.update(XDG_RUNTIME_DIR=self.runtime, GSK_RENDERER="cairo", GSETTINGS_BACKEND="keyfile",
                        GTK_USE_PORTAL="0", ADW_DISABLE_PORTAL="1", TOLAR_LOCALE_DIR=str(PLAIN / "po"))
        self.env["DISPLAY"] = ":" + self.spawn("Xvfb", "-displayfd", "1", "-screen", "0", "1400x2400x24",
                                               "-nolisten", "tcp").stdout.readline().strip()
        self.env["DBUS_SESSION_BUS_ADDRESS"] = self.spawn(
            "dbus-daemon", "--session", "--print-address").stdout.readline().strip()
        self.spawn("openbox")
        keyring = self.spawn("gnome-keyring-daemon", "--foreground", "--unlock", "--components=secrets")
        keyring.stdin.write("test")
        keyring.stdin.close()
        self.session = connect(self.env["DBUS_SESSION_BUS_ADDRESS"])
        wait_for(lambda: Node(self.session, "org.freedesktop.DBus", "/").call(
            "org.freedesktop.DBus", "NameHasOwner", "(s)", "org.freedesktop.secrets"), "the keyring")
        launcher = Node(self.session, "org.a11y.Bus", "/org/a11y/bus")
        self.bus = connect(launcher.call("org.a11y.Bus", "GetAddress"))
        self.write_config("gtk-4.0/settings.ini", "[Settings]\ngtk-enable-animations=false\n"
                          "gtk-font-name=Cantarell 11\ngtk-decoration-layout=:close\n")

    def spawn(self, *arguments, errors=subprocess.DEVNULL):
        process = subprocess.Popen(arguments, env=self.env, text=True, start_new_session=True,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors)
        self.processes.append(process)
        return process

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.app and self.app.poll() is None:
            self.screenshot(self.tolar.home / "left-open.png", "root")
        for process in reversed(self.processes):
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGTERM)
            process.wait(30)
        shutil.rmtree(self.runtime, ignore_errors=True)

    def write_config(self, name, text):
        path = self.tolar.home / ".config" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def configure(self, bank, **settings):
        """Also keeps the window's exchange rates on the loopback address."""
        settings |= {"rates_url": repr(bank.info["cnb"]["api-url"]),
                     "rates_ca_file": repr(bank.info["cnb"]["ca-file"])}
        self.write_config("glib-2.0/settings/keyfile", "[io/github/tolar_app/Tolar]\n" + "".join(
            f"{key.replace('_', '-')}={value}\n" for key, value in settings.items()))

    def program(self):
        """GTK and its libraries free little at the end, so leaks cannot be told from that."""
        return ["env", "ASAN_OPTIONS=detect_leaks=0", program("tolar", self.build)]

    def open(self, *arguments, command=None):
        command = command or [*self.program(), "--data-dir", str(self.tolar.data)]
        with self.log.open("a") as errors:
            self.app = self.spawn(*command, *map(str, arguments), errors=errors)
        wait_for(self.windows, "the window")

    def close(self):
        self.press("ctrl+q")
        assert self.app.wait(30) == 0, (self.app.returncode, self.log.read_text())
        complaints = [line for line in self.log.read_text().splitlines()
                      if "(tolar:" in line and not any(lack in line for lack in LACKS_OF_THIS_DESKTOP)]
        assert complaints == [], complaints

    def windows(self):
        assert self.app.poll() is None, self.log.read_text()
        registry = Node(self.bus, "org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        return [window for app in registry.children if app.name.lower() == "tolar" for window in app.children]

    def nodes(self):
        """Those of the topmost window."""
        return [node for window in self.windows()[-1:] for node in window.walk()]

    def names(self, suits=lambda node: True):
        """Reads again if a widget goes away meanwhile."""
        return wait_for(lambda: [[node.name for node in self.nodes() if suits(node)]], "a still window")[0]

    def texts(self):
        return [name.replace("\xa0", " ") for name in self.names()]

    def shows(self, text):
        return any(text.replace("\xa0", " ") in shown for shown in self.texts())

    def see(self, text):
        wait_for(lambda: self.shows(text), repr(text))

    def miss(self, text):
        wait_for(lambda: not self.shows(text), f"{text!r} to go")

    def xdotool(self, *arguments):
        return tool("xdotool", *arguments, env=self.env).strip()

    def press(self, *keys):
        self.xdotool("key", "--delay", "20", *keys)

    def type(self, text):
        self.xdotool("type", "--delay", "15", text)

    def find_all(self, start):
        """The controls and rows whose name starts so."""
        return wait_for(lambda: [node for node in self.nodes()
                                 if node.name.replace("\xa0", " ").startswith(start.replace("\xa0", " "))
                                 and node.role in CONTROLS | {"list item", "image"} and node.is_sensitive],
                        repr(start))

    def find(self, start):
        return self.find_all(start)[0]

    def focus(self, start):
        """Reaches it by the Tab key, as a user without a mouse would."""
        def reach():
            nodes = self.find_all(start)
            exact = [node for node in nodes if node.name == start]
            parts = [part for node in exact or nodes for part in node.walk()]
            for _ in range(10):
                if any(part.is_focused for part in parts):
                    time.sleep(0.1)  # The last Tab may still be on its way.
                    return any(part.is_focused for part in parts)
                self.press("Tab")
        wait_for(reach, f"the keyboard to reach {start!r}")

    def use(self, start):
        self.focus(start)
        self.press("Return")

    def toggle(self, start):
        was_checked = self.find(start).is_checked
        self.focus(start)
        self.press("space")
        wait_for(lambda: self.find(start).is_checked != was_checked, f"{start!r} to change")

    def ticked(self):
        names = self.names(lambda node: "check" in node.role and node.is_checked)
        return [name.split(",")[0] for name in names]

    def choose(self, start, steps):
        """Opens a list or a menu, and takes what stands so many steps down."""
        self.use(start)
        time.sleep(0.5)
        self.press(*["Down"] * steps, "Return")

    def click(self, start):
        x, y, width, height = wait_for(lambda: (box := self.find(start).extents)[2] > 0 and box, repr(start))
        self.xdotool("mousemove", "--window", self.xdotool("getactivewindow"),
                     x + width // 2, y + height // 2,
                     "click", "1")

    def drag(self, source, target):
        """From one X window to another."""
        self.xdotool("mousemove", "--window", source, 50, 50, "sleep", 0.3, "mousedown", 1)
        for window, x in [(source, 80), (source, 120), (target, 400), (target, 420), (target, 440)]:
            self.xdotool("sleep", 0.3, "mousemove", "--window", window, x, 100)
        self.xdotool("sleep", 0.3, "mouseup", 1)

    def fill(self, title, text):
        """Not by keyboard: libadwaita 1.2 does not say which entry row has the focus."""
        assert self.find(title).call("org.a11y.atspi.EditableText", "SetTextContents", "(s)", text)

    def choose_file(self, path, button=None):
        main = self.xdotool("getactivewindow")
        self.use(button) if button else self.press("ctrl+o")
        time.sleep(1)
        wait_for(lambda: self.xdotool("getactivewindow") != main, "the file chooser")
        time.sleep(1)
        self.press("ctrl+a" if button else "ctrl+l")
        self.type(str(path))
        time.sleep(0.5)
        self.press("Return")

    def log_in(self, once_loaded=lambda: None):
        """The page's own button has the focus once it has loaded."""
        def is_done():
            if not any("https://127.0.0.1" in text for text in self.texts()):
                return True
            self.press("Return")
            time.sleep(1)
        self.see("https://127.0.0.1")
        time.sleep(1)
        once_loaded()
        wait_for(is_done, "the login")

    def resize(self, width, height):
        self.xdotool("getactivewindow", "windowmove", 0, 0, "windowsize", width, height)

    def screenshot(self, path, window=None):
        time.sleep(0.5)
        tool("import", "-window", window or self.xdotool("getactivewindow"), path, env=self.env)
