"""What a closed site has around its cluster: an HTTP proxy, a Maven mirror with a login, and admission as on OpenShift."""
import base64
import json
import os
import shutil
import socket
import socketserver
import ssl
import threading
import urllib.error
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

PROXY_PORT, MIRROR_PORT, ADMISSION_PORT = 3128, 8081, 8443
# No name server knows these hosts, so only the proxy reaches them. It calls no others.
ROUTES = {"maven.site.invalid": ("127.0.0.1", MIRROR_PORT), "s3.site.invalid": (os.environ["STORE"], 8333)}
LOGIN = "Basic " + base64.b64encode(os.environ["LOGIN"].encode()).decode()
USER_ID = int(os.environ["USER_ID"])


def relay(source, target):
    try:
        while data := source.recv(65536):
            target.sendall(data)
        target.shutdown(socket.SHUT_WR)
    except OSError:
        pass


class Proxy(socketserver.BaseRequestHandler):
    def handle(self):
        start = self.request.recv(65536)
        if not start:
            return
        method, url = start.decode("latin1").split(" ")[:2]
        route = ROUTES.get(urlsplit(url).hostname)
        # In one write, since threads share the log.
        print(f"{'PROXIED' if route else 'REFUSED'} {method} {url}\n", end="")
        if not route:
            return self.request.sendall(b"HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n")
        with socket.create_connection(route) as server:
            server.sendall(start)
            threading.Thread(target=relay, args=(self.request, server), daemon=True).start()
            relay(server, self.request)


class Quiet(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def answer(self, status, headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()


class Mirror(Quiet):
    def do_GET(self):
        if self.headers["Authorization"] != LOGIN:
            return self.answer(401, {"WWW-Authenticate": 'Basic realm="mirror"', "Content-Length": 0})
        url = os.environ["MAVEN_URL"].rstrip("/") + urlsplit(self.path).path
        try:
            with urllib.request.urlopen(urllib.request.Request(url, method=self.command)) as file:
                self.answer(200, {name: file.headers[name] for name in ("Content-Length", "Content-Type") if name in file.headers})
                shutil.copyfileobj(file, self.wfile)
        except urllib.error.HTTPError as error:
            self.answer(error.code, {"Content-Length": 0})

    do_HEAD = do_GET


def admit(pod):
    """Refuses ids other than the namespace's, as restricted-v2 does, and names without a registry, as CRI-O does."""
    containers = pod.get("initContainers", []) + pod["containers"]
    allowed = {"runAsUser": USER_ID, "runAsGroup": 0, "fsGroup": USER_ID}
    for holder in [pod, *containers]:
        for key, value in holder.get("securityContext", {}).items():
            if allowed.get(key, value) != value:
                return {"allowed": False, "status": {"message": f"{key} {value} is not allowed"}}
    for container in containers:
        if "." not in container["image"].split("/")[0]:
            return {"allowed": False, "status": {"message": f"{container['image']} names no registry"}}
    patch = [{"op": "add", "path": "/spec/securityContext", "value": {**pod.get("securityContext", {}), **allowed}}]
    return {"allowed": True, "patchType": "JSONPatch", "patch": base64.b64encode(json.dumps(patch).encode()).decode()}


class Admission(Quiet):
    def do_POST(self):
        review = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        request = review.pop("request")
        body = json.dumps({**review, "response": {"uid": request["uid"], **admit(request["object"]["spec"])}}).encode()
        self.answer(200, {"Content-Type": "application/json", "Content-Length": len(body)})
        self.wfile.write(body)


tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
tls.load_cert_chain("/site/tls.crt", "/site/tls.key")
servers = [socketserver.ThreadingTCPServer(("", PROXY_PORT), Proxy), ThreadingHTTPServer(("127.0.0.1", MIRROR_PORT), Mirror)]
admission = ThreadingHTTPServer(("", ADMISSION_PORT), Admission)
admission.socket = tls.wrap_socket(admission.socket, server_side=True)
for server in servers:
    threading.Thread(target=server.serve_forever, daemon=True).start()
admission.serve_forever()
