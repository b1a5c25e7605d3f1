/** The examples of properties that outlast a run. */
@NullMarked
package dev.pyrotest.runner.internal.testing.examples;

import org.jspecify.annotations.NullMarked;
