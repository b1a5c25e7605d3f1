/** Runs a test plan: ordering, retries, limits, and the seam behind which a file executes. */
@NullMarked
package dev.pyrotest.runner.internal.exec;

import org.jspecify.annotations.NullMarked;
