/** Runs tests again when the files that they depend on are saved. */
@NullMarked
package dev.pyrotest.runner.watch;

import org.jspecify.annotations.NullMarked;
