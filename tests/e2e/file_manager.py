"""Another program on the desktop: copies a picture, and lets a file be dragged from its window."""

import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402


def offer(mime_type, data):
    return Gdk.ContentProvider.new_for_bytes(mime_type, GLib.Bytes(data))


picture, dragged = map(Gio.File.new_for_path, sys.argv[1:])
label = Gtk.Label(label="File")
label.add_controller(Gtk.DragSource(content=offer("text/uri-list", f"{dragged.get_uri()}\r\n".encode()),
                                    actions=Gdk.DragAction.COPY))
window = Gtk.Window(title="Files", child=label, default_width=200, default_height=200)
window.get_clipboard().set_content(offer("image/png", picture.load_contents()[1]))
window.present()
GLib.MainLoop().run()
