/** The second tier: compiles hot functions and loops of the executable tree to JVM bytecode. */
@NullMarked
package dev.pyrotest.pyro.internal.jit;

import org.jspecify.annotations.NullMarked;
