/** Runs JUnit tests in a JVM of their own, and turns what happens there into a run's events. */
@NullMarked
package dev.pyrotest.junit;

import org.jspecify.annotations.NullMarked;
