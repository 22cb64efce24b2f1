import java.io.*;
import java.net.*;
import java.nio.file.Files;
import java.security.KeyStore;
import java.security.cert.*;
import javax.net.ssl.*;

/** Reads from the API server, in the pod's own namespace. */
public class KubeApi {
  /** A watch or a log that is silent for so long is opened again, in case its connection has died. */
  static final int SILENCE_SECONDS = 300;

  final File account;
  final String namespace;
  final SSLSocketFactory sockets;

  KubeApi(File account) throws Exception {
    this.account = account;
    namespace = read("namespace");
    KeyStore roots = KeyStore.getInstance("JKS");
    roots.load(null, null);
    InputStream pem = new ByteArrayInputStream(read("ca.crt").getBytes("UTF-8"));
    for (Object root : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
      roots.setCertificateEntry("ca-" + roots.size(), (Certificate) root);
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(roots);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    sockets = tls.getSocketFactory();
  }

  /** The path of a resource of the core group, such as `pods/NAME/log`. */
  String core(String resource) {
    return "/api/v1/namespaces/" + namespace + "/" + resource;
  }

  /** It throws FileNotFoundException for what does not exist. */
  InputStream open(String path) throws IOException {
    int port = Integer.parseInt(System.getenv("KUBERNETES_SERVICE_PORT"));
    URL url = new URL("https", System.getenv("KUBERNETES_SERVICE_HOST"), port, path);
    HttpsURLConnection connection = (HttpsURLConnection) url.openConnection(Proxy.NO_PROXY);
    connection.setSSLSocketFactory(sockets);
    connection.setConnectTimeout(10000);
    connection.setReadTimeout(1000 * SILENCE_SECONDS);
    connection.setRequestProperty("Accept", "application/json, */*");
    // The kubelet replaces the token from time to time.
    connection.setRequestProperty("Authorization", "Bearer " + read("token"));
    return connection.getInputStream();
  }

  Json get(String path) throws IOException {
    return Json.parse(Archive.drain(open(path)));
  }

  String read(String name) throws IOException {
    return new String(Files.readAllBytes(new File(account, name).toPath()), "UTF-8").trim();
  }
}
