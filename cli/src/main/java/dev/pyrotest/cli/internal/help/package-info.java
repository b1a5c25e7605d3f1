/** The help and completion of both commands. */
@NullMarked
package dev.pyrotest.cli.internal.help;

import org.jspecify.annotations.NullMarked;
