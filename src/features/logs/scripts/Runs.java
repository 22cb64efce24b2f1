import java.io.IOException;
import java.util.*;
import java.util.concurrent.*;

/** Keeps each application's last state in runs/NAME.json, with the events that explain a failure. */
public class Runs extends Watch {
  final Archive archive;
  /** By name: the newest state that is not yet in the archive, and the last that was handed on. */
  final ConcurrentMap unsaved = new ConcurrentHashMap();
  final Map fingerprints = new HashMap();
  final ScheduledExecutorService saver = Executors.newSingleThreadScheduledExecutor();

  Runs(KubeApi api, Archive archive) {
    super(api, "/apis/sparkoperator.k8s.io/v1beta2/namespaces/" + api.namespace + "/sparkapplications", "");
    this.archive = archive;
  }

  void startsAfresh() {
    fingerprints.clear();
  }

  void saw(Json application, boolean isDeleted) {
    String name = application.text("metadata>name");
    String fingerprint = fingerprintOf(application);
    Object before = isDeleted ? fingerprints.remove(name) : fingerprints.put(name, fingerprint);
    // The record of a stream that has run for long may have gone by its age.
    if (fingerprint.equals(before) && !isDeleted) return;
    unsaved.put(name, application.pick(Fields.APPLICATION));
    saveAfter(0L, name);
  }

  static String fingerprintOf(Json application) {
    Json status = application.at("status");
    return application.text("metadata>uid") + status.text("submissionID") + status.text("sparkApplicationId")
        + status.text("applicationState>state");
  }

  void saveAfter(long seconds, final String name) {
    Runnable task = new Runnable() {
      public void run() {
        Runs.this.trySaving(name);
      }
    };
    saver.schedule(task, seconds, TimeUnit.SECONDS);
  }

  void trySaving(String name) {
    Json application = (Json) unsaved.get(name);
    if (application == null) return;
    try {
      save("runs/" + name + ".json", application);
      unsaved.remove(name, application);
    } catch (Exception failure) {
      LogKeeper.complain("keep the state of " + name, failure);
      saveAfter(10L, name);
    }
  }

  void save(String file, Json application) throws IOException {
    // Events expire, so an earlier record of the same state is the better one.
    Json kept = archive.readJson(file);
    if (kept != null && fingerprintOf(kept.at("application")).equals(fingerprintOf(application))) return;

    List events = new ArrayList();
    if (application.text("status>applicationState>state").contains("FAIL")) {
      addEvents(events, application.text("metadata>name"));
      addEvents(events, application.text("status>driverInfo>podName"));
    }
    Map run = new HashMap();
    run.put("application", application.value);
    run.put("events", events);
    archive.write(file, new Json(run).bytes());
  }

  void addEvents(List events, String subject) throws IOException {
    if (subject.isEmpty()) return;
    Json list = api.get(api.core("events?fieldSelector=involvedObject.name%3D" + subject));
    for (Json event : list.items("items")) events.add(event.pick(Fields.EVENT).value);
  }
}
