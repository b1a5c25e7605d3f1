/** Turns failed checks, panics and syntax errors into failures that a person can act on. */
@NullMarked
package dev.pyrotest.runner.internal.testing.explain;

import org.jspecify.annotations.NullMarked;
