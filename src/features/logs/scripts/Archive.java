import java.io.*;
import java.util.*;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.security.UserGroupInformation;

/** A namespace's folder in the bucket. Names are relative to it. */
public class Archive {
  final Path root;
  final Configuration hadoop = new Configuration();

  Archive(String folder, String[] settings) {
    root = new Path(folder);
    // S3A would go on for a quarter of an hour, in silence. Our callers say what is wrong, and try again.
    hadoop.set("fs.s3a.attempts.maximum", "2");
    hadoop.set("fs.s3a.retry.limit", "1");
    hadoop.set("fs.s3a.connection.establish.timeout", "5000");
    // Otherwise each write also deletes the markers of all folders above it, some of which are not ours.
    hadoop.set("fs.s3a.directory.marker.retention", "keep");
    for (String setting : settings) hadoop.set(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    // The pod's user may have no name, which Hadoop's own login cannot bear.
    UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser("sparkyard"));
  }

  FileSystem store() throws IOException {
    return root.getFileSystem(hadoop);
  }

  void write(String name, byte[] bytes) throws IOException {
    OutputStream out = store().create(new Path(root, name), true);
    out.write(bytes);
    out.close();
  }

  /** Null if there is none. */
  byte[] read(String name) throws IOException {
    try {
      return drain(store().open(new Path(root, name)));
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  /** Reads a stream to its end, and closes it. */
  static byte[] drain(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    IOUtils.copyBytes(in, bytes, 1 << 16, true);
    return bytes.toByteArray();
  }

  Json readJson(String name) throws IOException {
    byte[] bytes = read(name);
    return bytes == null ? null : Json.parse(bytes);
  }

  /** All files below a folder, each with its `name` and when it was `modified`. */
  Json list(String folder) throws IOException {
    List found = new ArrayList();
    int start = root.toUri().getPath().length() + 1;
    try {
      for (RemoteIterator files = store().listFiles(new Path(root, folder), true); files.hasNext(); ) {
        FileStatus file = (FileStatus) files.next();
        Map entry = new HashMap();
        entry.put("name", file.getPath().toUri().getPath().substring(start));
        entry.put("modified", Long.valueOf(file.getModificationTime()));
        found.add(entry);
      }
    } catch (FileNotFoundException absent) {
      // Nothing has been kept there.
    }
    return new Json(found);
  }

  void deleteOlderThan(long time) throws IOException {
    if (!store().exists(root)) return;
    for (RemoteIterator files = store().listFiles(root, true); files.hasNext(); ) {
      FileStatus file = (FileStatus) files.next();
      if (file.getModificationTime() < time) delete(file.getPath());
    }
  }

  /** S3A leaves a marker in place of a folder's last file, so that goes too. */
  void delete(Path file) throws IOException {
    store().delete(file, false);
    Path folder = file.getParent();
    if (folder.depth() > root.depth() && store().listStatus(folder).length == 0) delete(folder);
  }
}
