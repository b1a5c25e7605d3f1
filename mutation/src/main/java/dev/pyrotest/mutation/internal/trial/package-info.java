/** Runs the tests without and with a mutant, and comes to a verdict. */
@NullMarked
package dev.pyrotest.mutation.internal.trial;

import org.jspecify.annotations.NullMarked;
