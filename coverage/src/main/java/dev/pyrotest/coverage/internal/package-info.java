/** Where the probes go in a Pyro program, and what their counters stand for. */
@NullMarked
package dev.pyrotest.coverage.internal;

import org.jspecify.annotations.NullMarked;
