package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.RowsmithException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rows of stored values that are set aside, to be read once they have all been added. The first few
 * megabytes stay in memory. The rest go to a temporary file, which closing the spool removes.
 */
public final class RowSpool implements Iterable<@Nullable Object[]>, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.rowsmith");
  private static final int BUFFER_BYTES = 64 << 10;

  private final Attempt attempt;
  private final List<@Nullable Object[]> held = new ArrayList<>();
  private long room = 4 << 20;
  private @Nullable OpenFile file;
  private long filed;

  /** Not a channel, which an interrupt of the thread would close. */
  private record OpenFile(Path path, RandomAccessFile bytes, DataOutputStream out) {}

  public RowSpool(Attempt attempt) {
    this.attempt = attempt;
  }

  /** Adds a row, whose array must not be used again. */
  public void add(@Nullable Object[] row) {
    if (room < 0 && file == null) {
      open();
    }
    if (file == null) {
      held.add(row);
      for (Object value : row) {
        room -= StoredForms.weight(value);
      }
      return;
    }
    try {
      file.out().writeInt(row.length);
      for (Object value : row) {
        StoredForms.write(file.out(), value);
      }
      filed++;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void open() {
    try {
      Path path = Files.createTempFile("rowsmith-", ".rows");
      RandomAccessFile bytes = new RandomAccessFile(path.toFile(), "rw");
      file =
          new OpenFile(
              path,
              bytes,
              new DataOutputStream(
                  new BufferedOutputStream(new FileOutputStream(bytes.getFD()), BUFFER_BYTES)));
      // Where an open file can lose its name, not even a crash then leaves it behind.
      var unused = path.toFile().delete();
    } catch (IOException e) {
      LOG.warn("Could not create a temporary file, so a large result is held in memory.", e);
      room = Long.MAX_VALUE;
    }
  }

  /** Whether no row has gone to a file. */
  public boolean isInMemory() {
    return file == null;
  }

  /** Starts from the first row, and ends any earlier iteration. */
  @Override
  public Iterator<@Nullable Object[]> iterator() {
    if (file == null) {
      return held.iterator();
    }
    DataInputStream in;
    try {
      file.out().flush();
      file.bytes().seek(0);
      in =
          new DataInputStream(
              new BufferedInputStream(new FileInputStream(file.bytes().getFD()), BUFFER_BYTES));
    } catch (IOException e) {
      throw failure(e);
    }
    return LongStream.range(0, held.size() + filed)
        .<@Nullable Object[]>mapToObj(r -> r < held.size() ? held.get((int) r) : read(in))
        .iterator();
  }

  private @Nullable Object[] read(DataInputStream in) {
    try {
      @Nullable Object[] row = new Object[in.readInt()];
      for (int i = 0; i < row.length; i++) {
        row[i] = StoredForms.read(in);
      }
      return row;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private RowsmithException failure(IOException cause) {
    return new RowsmithException(
        attempt.message(
            "its rows could not be kept in a temporary file. Make room in the folder that java.io.tmpdir names"),
        attempt.details(),
        cause);
  }

  @Override
  public void close() {
    if (file == null) {
      return;
    }
    try {
      file.bytes().close();
      Files.deleteIfExists(file.path());
    } catch (IOException e) {
      LOG.debug("Could not remove a temporary file.", e);
    }
  }
}
