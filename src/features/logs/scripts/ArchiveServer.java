import com.sun.net.httpserver.*;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;

/** Gives /files/NAME and /list/FOLDER of the archive to whoever may forward a port to this pod. */
public class ArchiveServer implements HttpHandler {
  /** No step starts with a dot, so none leads out of the namespace's folder. */
  static final String STEPS = "(/\\w[\\w.-]*)+";

  final Archive archive;

  ArchiveServer(Archive archive) {
    this.archive = archive;
  }

  static void start(Archive archive, int port) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
    server.createContext("/", new ArchiveServer(archive));
    server.setExecutor(Executors.newFixedThreadPool(4));
    server.start();
    System.out.println("Keeping logs in " + archive.root + ".");
  }

  public void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getRawPath();
    byte[] body = null;
    int status = 502;
    try {
      body = answer(path);
      status = body == null ? 404 : 200;
    } catch (Exception failure) {
      LogKeeper.complain("answer " + path, failure);
    }
    boolean hasBody = body != null && body.length > 0;
    exchange.sendResponseHeaders(status, hasBody ? (long) body.length : -1L);
    if (hasBody) exchange.getResponseBody().write(body);
    exchange.close();
  }

  byte[] answer(String path) throws IOException {
    if (path.equals("/ready")) return new byte[0];
    if (path.matches("/files" + STEPS)) return archive.read(path.substring("/files/".length()));
    if (path.matches("/list" + STEPS)) return archive.list(path.substring("/list/".length())).bytes();
    return null;
  }
}
