/**
 * The only code of ours in the JVM that runs JUnit tests. It is copied there alone, so it may use
 * nothing but the JDK and what the Launcher's API has offered from Platform 1.0 to 6.
 */
@NullMarked
package dev.pyrotest.junit.internal.bridge;

import org.jspecify.annotations.NullMarked;
