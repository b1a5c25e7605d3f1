package dev.pyrotest.runner.event;

/** Receives a run's events, always on the thread that started the run. */
public interface RunListener {
  void onEvent(RunEvent event);

  /** Called about ten times a second, between events, for a live display. */
  default void onProgress(Progress progress) {}

  /** Returns a listener that tells this one first, and then {@code next}. */
  default RunListener and(RunListener next) {
    RunListener first = this;
    return new RunListener() {
      @Override
      public void onEvent(RunEvent event) {
        first.onEvent(event);
        next.onEvent(event);
      }

      @Override
      public void onProgress(Progress progress) {
        first.onProgress(progress);
        next.onProgress(progress);
      }
    };
  }
}
