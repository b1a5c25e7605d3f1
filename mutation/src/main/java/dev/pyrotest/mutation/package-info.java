/** Mutation testing: finds the mutants of the sources, and tries the tests on each. */
@NullMarked
package dev.pyrotest.mutation;

import org.jspecify.annotations.NullMarked;
