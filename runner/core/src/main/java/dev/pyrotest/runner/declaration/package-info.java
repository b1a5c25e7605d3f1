/** What a file declares, read from its syntax tree without running it: tests and attributes. */
@NullMarked
package dev.pyrotest.runner.declaration;

import org.jspecify.annotations.NullMarked;
