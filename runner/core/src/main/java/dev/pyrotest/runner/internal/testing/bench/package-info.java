/** Measures the time and the allocations of a benchmark. */
@NullMarked
package dev.pyrotest.runner.internal.testing.bench;

import org.jspecify.annotations.NullMarked;
