/** Runs JUnit tests in a JVM of their own, and turns what happens there into a run's events. */
@NullMarked
package dev.pyrotest.runner.internal.jvm;

import org.jspecify.annotations.NullMarked;
