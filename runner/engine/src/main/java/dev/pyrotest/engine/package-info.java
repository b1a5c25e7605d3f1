/** The JUnit Platform TestEngine: an adapter over the command line's discovery and execution. */
@NullMarked
package dev.pyrotest.engine;

import org.jspecify.annotations.NullMarked;
