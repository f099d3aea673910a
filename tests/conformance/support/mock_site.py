"""A site on loopback that offers data to Galaxy, and remembers what it was asked."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import parse_qsl, urlsplit


class MockSite(ThreadingHTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.requests: list[str] = []
        # By path and query.
        self.files: dict[str, bytes] = {}
        self.redirects: dict[str, str] = {}
        Thread(target=self.serve_forever, daemon=True).start()

    def last_query(self) -> dict[str, str]:
        return dict(parse_qsl(urlsplit(self.requests[-1]).query))

    def stop(self) -> None:
        self.shutdown()
        self.server_close()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        site = self.server
        site.requests.append(self.path)
        # An asynchronous site accepts an order with OK.
        body = b"OK" if urlsplit(self.path).path == "/search" else site.files.get(self.path)
        self.send_response(302 if self.path in site.redirects else 404 if body is None else 200)
        if self.path in site.redirects:
            self.send_header("Location", site.redirects[self.path])
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *_: object) -> None:
        pass
