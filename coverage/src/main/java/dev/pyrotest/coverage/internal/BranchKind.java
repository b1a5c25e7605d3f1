package dev.pyrotest.coverage.internal;

/** What a pair of branches decides. */
public enum BranchKind {
  /** An {@code if} or {@code :? :|}: the condition was true, or false. */
  CONDITION,
  /** The body of a loop was entered, or the loop ended. */
  LOOP,
  /** The right side of {@code &&} ran, or did not. */
  AND,
  /** The right side of {@code ||} ran, or did not. */
  OR,
  /** The right side of {@code ??} ran, or did not. */
  IF_NULL,
  /** The right side of {@code !!} ran, or did not. */
  IF_ERR,
  /** The operand of {@code try} gave a value, or panicked. */
  TRY
}
