package dev.pyrotest.mutation;

/** Hears how a {@link MutationRun} is getting on, on the thread that runs it. */
public interface MutationListener {
  void warning(String message);

  /** Called before the first mutant, and then several times a second. */
  void progress(int done, int missed, int total);

  /** The run ends early, for a reason other than {@link MutationRun#cancel}. */
  void gaveUp(String reason);
}
