/** What mutation testing came to. */
@NullMarked
package dev.pyrotest.runner.mutants;

import org.jspecify.annotations.NullMarked;
