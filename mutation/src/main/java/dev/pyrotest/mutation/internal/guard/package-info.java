/** Keeps a mutant from harming files, and from leaving any behind. */
@NullMarked
package dev.pyrotest.mutation.internal.guard;

import org.jspecify.annotations.NullMarked;
