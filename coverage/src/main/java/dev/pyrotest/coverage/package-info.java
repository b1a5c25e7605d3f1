/** Coverage of Pyro code: where the probes go, their counters, and their sum as LCOV data. */
@NullMarked
package dev.pyrotest.coverage;

import org.jspecify.annotations.NullMarked;
