/** Mutants as text, as Stryker's JSON, and in Stryker's viewer. */
@NullMarked
package dev.pyrotest.reporters.mutation;

import org.jspecify.annotations.NullMarked;
