"""Serves the remote files of cases on loopback, from its first use."""
import functools
import http.server
import threading
import urllib.parse

pages: dict[str, tuple[int, str]] = {}
address: tuple[str, int] | None = None


class _Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        status, text = pages.get(self.path, (404, ""))
        body = text.encode()
        self.send_response(status)
        self.send_header("Content-Type", "text/plain; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        pass


@functools.cache
def _start() -> str:
    global address
    server = http.server.HTTPServer(("127.0.0.1", 0), _Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address = ("127.0.0.1", server.server_port)
    return f"http://127.0.0.1:{server.server_port}"


def serve(name: str, text: str = "", status: int = 200) -> str:
    path = "/" + urllib.parse.quote(name, safe="")
    pages[path] = (status, text)
    return _start() + path
