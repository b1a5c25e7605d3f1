/** The entry points of the two commands, and what they share. */
@NullMarked
package dev.pyrotest.cli.internal;

import org.jspecify.annotations.NullMarked;
