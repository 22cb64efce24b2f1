import java.io.*;

/** Tells of each object of a collection, and then of each change, for ever. */
public abstract class Watch implements Runnable {
  final KubeApi api;
  final String path;
  final String selector;
  /** Empty at first and once it has expired, when the server begins with all objects. */
  String version = "";

  Watch(KubeApi api, String path, String selector) {
    this.api = api;
    this.path = path;
    this.selector = selector;
  }

  abstract void saw(Json object, boolean isDeleted);

  /** Deletions may have been missed, and every object is about to be told again. */
  abstract void startsAfresh();

  public void run() {
    while (true) {
      try {
        watch();
      } catch (IOException failure) {
        LogKeeper.complain("watch " + path, failure);
      }
      LogKeeper.pause(1L);
    }
  }

  void watch() throws IOException {
    if (version.isEmpty()) startsAfresh();
    String query = "?watch=true&allowWatchBookmarks=true&timeoutSeconds=" + (KubeApi.SILENCE_SECONDS - 30);
    InputStream stream = api.open(path + query + "&labelSelector=" + selector + "&resourceVersion=" + version);
    BufferedReader events = new BufferedReader(new InputStreamReader(stream, "UTF-8"));
    try {
      for (String line = events.readLine(); line != null; line = events.readLine()) take(Json.parse(line.getBytes("UTF-8")));
    } finally {
      events.close();
    }
  }

  void take(Json event) {
    String type = event.text("type");
    Json object = event.at("object");
    // The first objects come in no order, so only a later event marks a place to go on from.
    boolean isOpening = type.equals("ADDED") && version.isEmpty();
    if (type.equals("ERROR")) version = "";
    else if (!isOpening) version = object.text("metadata>resourceVersion");
    if (!type.equals("ERROR") && !type.equals("BOOKMARK")) saw(object, type.equals("DELETED"));
  }
}
