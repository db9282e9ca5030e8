"""Choose the port that a server listens on, and tell the user where it is."""

import threading
import webbrowser

from tornado.netutil import bind_sockets

from vaxlab.errors import InputError

LOOPBACK = "127.0.0.1"
HIGHEST_PORT = 65535
PORTS_TO_TRY = 50


def free_port(wanted: int) -> int:
    """The first port from `wanted` upwards that can be listened on. Says so when that is not `wanted`."""
    if not 1 <= wanted <= HIGHEST_PORT:
        raise InputError(f"The port is {wanted}, but must be from 1 to {HIGHEST_PORT}. Try --port 8866.")
    ports = range(wanted, min(wanted + PORTS_TO_TRY, HIGHEST_PORT + 1))
    for port in ports:
        try:
            sockets = bind_sockets(port, LOOPBACK)
        except OSError:
            continue
        for socket in sockets:
            socket.close()
        if port != wanted:
            print(f"Port {wanted} is taken, so vaxlab uses port {port}.", flush=True)
        return port
    raise InputError(f"Every port from {wanted} to {ports[-1]} is taken or reserved. Choose another with --port.")


def announce(what: str, url: str, browser: bool) -> None:
    """Print the address of a server that is listening, and open it if asked."""
    print(f"{what} at {url}\nKeep this window open while you work. Press Ctrl-C to stop.", flush=True)
    if browser:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
