import java.io.*;
import java.nio.file.Files;
import java.util.*;

/**
 * A log on its way to the archive, in local files that are named by the time of their first line. An object cannot be
 * added to, so the last part is uploaded again until it is full.
 */
public class Spool {
  static final int PART_BYTES = 256 * 1024;

  final File folder;
  final int mostParts;
  /** The files that hold lines which the archive lacks, oldest first. */
  final LinkedList unsent = new LinkedList();
  File part;
  OutputStream out;
  long size;

  Spool(String name, int mostParts) {
    folder = new File(System.getProperty("java.io.tmpdir"), name);
    this.mostParts = mostParts;
  }

  synchronized void append(String stamp, byte[] line) throws IOException {
    if (part == null || size >= PART_BYTES) startPart(stamp.replaceAll("\\D", "") + ".log");
    out.write(line);
    out.write('\n');
    size += line.length + 1;
    if (!part.equals(unsent.peekLast())) unsent.add(part);
    if (unsent.size() > mostParts) ((File) unsent.removeFirst()).delete();
  }

  void startPart(String name) throws IOException {
    if (part != null) {
      out.close();
      if (!unsent.contains(part)) part.delete();
    }
    folder.mkdirs();
    part = new File(folder, name);
    out = new BufferedOutputStream(new FileOutputStream(part));
    size = 0L;
  }

  /** Lines that come meanwhile may be left for the next time. */
  void upload(Archive archive, String target) throws IOException {
    for (Object each : unsentParts()) {
      File file = (File) each;
      byte[] bytes = contentOf(file);
      if (bytes == null) continue;
      archive.write(target + "/" + file.getName(), bytes);
      markSent(file, bytes.length);
    }
  }

  synchronized Object[] unsentParts() {
    return unsent.toArray();
  }

  /** Null if it has been dropped since. */
  synchronized byte[] contentOf(File file) throws IOException {
    out.flush();
    return unsent.contains(file) ? Files.readAllBytes(file.toPath()) : null;
  }

  synchronized void markSent(File file, int length) throws IOException {
    out.flush();
    if (file.length() > length) return;
    unsent.remove(file);
    if (!file.equals(part)) file.delete();
  }

  synchronized void discard() {
    if (part == null) return;
    try {
      out.close();
    } catch (IOException failure) {
      LogKeeper.complain("close " + part, failure);
    }
    out = null;
    for (File file : folder.listFiles()) file.delete();
    folder.delete();
  }
}
