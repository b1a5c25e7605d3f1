/** Isolated mode: worker processes that each run the embedded Pyro, and the way to talk to them. */
@NullMarked
package dev.pyrotest.runner.internal.worker;

import org.jspecify.annotations.NullMarked;
