/** Finds what in a test file is legal Pyro, yet cannot test what its author meant it to. */
@NullMarked
package dev.pyrotest.runner.internal.testing.lint;

import org.jspecify.annotations.NullMarked;
