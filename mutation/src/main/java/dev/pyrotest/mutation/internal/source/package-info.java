/** The sources under test, and their mutants. */
@NullMarked
package dev.pyrotest.mutation.internal.source;

import org.jspecify.annotations.NullMarked;
