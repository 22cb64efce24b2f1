/** A driver or an executor, at one moment. */
public class SparkPod {
  static final String LABEL = "sparkoperator.k8s.io/";

  final Json json;

  SparkPod(Json whole) {
    json = whole.pick(Fields.POD);
  }

  String uid() {
    return json.text("metadata>uid");
  }

  String name() {
    return json.text("metadata>name");
  }

  String label(String key) {
    return json.text("metadata>labels>" + key);
  }

  boolean isDriver() {
    return label("spark-role").equals("driver");
  }

  /** Its place in the archive. */
  String folder() {
    String role = isDriver() ? "driver" : "executor-" + label("spark-exec-id");
    return "pods/" + label(LABEL + "app-name") + "/" + label(LABEL + "submission-id") + "/" + role;
  }

  /** The status of Spark's container, or of the init container that kept it from starting. */
  Json container() {
    for (Json init : json.items("status>initContainerStatuses")) {
      boolean isSidecar = json.find("spec>initContainers", "name", init.text("name")).has("restartPolicy");
      if (!isSidecar && init.has("state>terminated") && !init.text("state>terminated>exitCode").equals("0")) return init;
    }
    Json usual = json.find("status>containerStatuses", "name", "spark-kubernetes-" + label("spark-role"));
    if (usual.value != null) return usual;
    return json.find("status>containerStatuses", "name", json.items("spec>containers")[0].text("name"));
  }

  boolean isRunning() {
    return container().has("state>running") && !hasEnded();
  }

  boolean hasEnded() {
    return container().has("state>terminated") || json.text("status>phase").equals("Failed");
  }

  /** Spark ends the executors that it no longer needs by deleting them, and that is no failure. */
  boolean hasFailed() {
    if (json.find("status>conditions", "type", "DisruptionTarget").text("status").equals("True")) return true;
    if (!hasEnded()) return false;
    Json end = container().at("state>terminated");
    if (end.text("reason").equals("OOMKilled")) return true;
    return !end.text("exitCode").matches(json.has("metadata>deletionTimestamp") ? "0|137|143|" : "0");
  }

  boolean isWorthKeeping() {
    return isDriver() || hasFailed();
  }
}
