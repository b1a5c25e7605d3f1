/** Asks git which lines have changed. */
@NullMarked
package dev.pyrotest.coverage.internal.git;

import org.jspecify.annotations.NullMarked;
