/** Pyro's standard library: the modules under {@code std}. */
@NullMarked
package dev.pyrotest.pyro.internal.stdlib;

import org.jspecify.annotations.NullMarked;
