/** The options of {@code pyrocov}, and the wiring from its inputs to its reports. */
@NullMarked
package dev.pyrotest.cli.internal.pyrocov;

import org.jspecify.annotations.NullMarked;
