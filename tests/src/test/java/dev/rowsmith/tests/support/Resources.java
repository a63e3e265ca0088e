package dev.rowsmith.tests.support;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** What a test opened, closed newest first. */
final class Resources implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 30;

  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();

  void add(AutoCloseable resource) {
    open.push(resource);
  }

  /** Closes on another thread, because a test that timed out may still hold a connection's lock. */
  @Override
  public void close() {
    var task = new FutureTask<>(this::closeAll, null);
    var thread = new Thread(task, "close-test-resources");
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new IllegalStateException("Cannot close what the test opened", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while closing what the test opened", e);
    }
  }

  private void closeAll() {
    var failure = new IllegalStateException("A resource failed to close");
    for (AutoCloseable resource = open.poll(); resource != null; resource = open.poll()) {
      try {
        resource.close();
      } catch (Exception e) {
        failure.addSuppressed(e);
      }
    }
    if (failure.getSuppressed().length > 0) {
      throw failure;
    }
  }
}
