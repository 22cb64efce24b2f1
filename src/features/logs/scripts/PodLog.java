import java.io.*;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;

/** Reads one pod's log to its end. A driver's is uploaded as it grows, and an executor's only if it fails. */
public class PodLog implements Runnable {
  static final long UPLOAD_SECONDS = 5L;
  static final int LAST_ATTEMPTS = 3;
  static final int LONGEST_LINE = 1 << 20;
  /** In parts of a spool: what a driver may write while the store is down, and how much of an executor's end is kept. */
  static final int DRIVER_PARTS = 256;
  static final int EXECUTOR_PARTS = 16;

  final Pods pods;
  final Spool spool;
  volatile SparkPod pod;
  volatile boolean isGone;
  volatile boolean isRead;
  /** The time of the latest line. */
  String latest = "";

  PodLog(Pods pods, SparkPod pod, boolean isGone) {
    this.pods = pods;
    this.pod = pod;
    this.isGone = isGone;
    spool = new Spool(pod.uid(), pod.isDriver() ? DRIVER_PARTS : EXECUTOR_PARTS);
  }

  /** How it ended is settled once, so that a later deletion does not pass for the cause. */
  synchronized void update(SparkPod newer, boolean isDeleted) {
    if (!pod.hasEnded()) pod = newer;
    if (isDeleted) isGone = true;
  }

  public void run() {
    if (pod.hasEnded() && isArchived()) {
      isRead = true;
      return;
    }
    boolean uploadsAsItGrows = pod.isDriver() && pod.isRunning();
    if (uploadsAsItGrows) uploadAfter(UPLOAD_SECONDS);
    while (!pod.hasEnded() && !isGone) {
      tryReading(true);
      LogKeeper.pause(1L);
    }
    boolean isWhole = !pod.isWorthKeeping();
    for (int attempt = 0; !isWhole && attempt < LAST_ATTEMPTS; attempt++) {
      LogKeeper.pause((long) attempt);
      isWhole = tryReading(false);
    }
    isRead = true;
    if (!pod.isWorthKeeping()) spool.discard();
    else if (!uploadsAsItGrows) uploadAfter(0L);
  }

  boolean isArchived() {
    try {
      return pods.archive.readJson(pod.folder() + "/pod.json") != null;
    } catch (Exception failure) {
      return false;
    }
  }

  /** Whether it read all that there was. */
  boolean tryReading(boolean follows) {
    try {
      // The next attempt's driver has the same name.
      SparkPod live = new SparkPod(pods.api.get(pods.api.core("pods/" + pod.name())));
      if (!live.uid().equals(pod.uid())) throw new FileNotFoundException(pod.name());
      update(live, false);
      read(follows);
      return true;
    } catch (FileNotFoundException absent) {
      update(pod, true);
      return true;
    } catch (IOException failure) {
      if (!(failure instanceof SocketTimeoutException)) LogKeeper.complain("read the log of " + pod.name(), failure);
      return false;
    }
  }

  void read(boolean follows) throws IOException {
    String seen = latest;
    String query = "?timestamps=true&follow=" + follows + "&container=" + pod.container().text("name");
    if (!seen.isEmpty()) query += "&sinceTime=" + seen.replace("+", "%2B");
    InputStream in = new BufferedInputStream(pods.api.open(pods.api.core("pods/" + pod.name() + "/log" + query)));
    try {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          take(line.toByteArray(), seen);
          line = new ByteArrayOutputStream();
        } else if (line.size() < LONGEST_LINE) {
          line.write(next);
        }
      }
      take(line.toByteArray(), seen);
    } finally {
      in.close();
    }
  }

  void take(byte[] line, String seen) throws IOException {
    String stamp = new String(line, 0, Math.min(line.length, 40), "ISO-8859-1").split(" ", 2)[0];
    // A line with no time is the kubelet's own, and a log that is taken up again starts at the whole second.
    if (stamp.length() < 30 || stamp.charAt(10) != 'T' || stamp.compareTo(seen) <= 0) return;
    if (stamp.compareTo(latest) > 0) latest = stamp;
    spool.append(stamp, line);
  }

  void uploadAfter(long seconds) {
    Runnable task = new Runnable() {
      public void run() {
        PodLog.this.tryUploading();
      }
    };
    pods.uploaders.schedule(task, seconds, TimeUnit.SECONDS);
  }

  void tryUploading() {
    boolean isLast = isRead;
    try {
      spool.upload(pods.archive, pod.folder());
      if (isLast) {
        pods.archive.write(pod.folder() + "/pod.json", pod.json.bytes());
        spool.discard();
        return;
      }
    } catch (Exception failure) {
      LogKeeper.complain("keep the log of " + pod.name(), failure);
    }
    uploadAfter(UPLOAD_SECONDS);
  }
}
