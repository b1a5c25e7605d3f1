/** {@code --fuzz}: the search for failing examples that coverage guides. */
@NullMarked
package dev.pyrotest.runner.internal.fuzz;

import org.jspecify.annotations.NullMarked;
