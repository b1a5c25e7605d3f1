package dev.pyrotest.runner.internal.event;

/** Receives a run's events, always on the thread that started the run. */
public interface RunListener {
  void onEvent(RunEvent event);

  /** Called about ten times a second, between events, for a live display. */
  default void onProgress(Progress progress) {}
}
