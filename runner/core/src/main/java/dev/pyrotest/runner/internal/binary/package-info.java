/**
 * Runs tests and scripts on the user's own {@code pyro} binary. The process asks for each file as
 * it imports it, and gets it lowered to plain Pyro, line for line, under its real name.
 */
@NullMarked
package dev.pyrotest.runner.internal.binary;

import org.jspecify.annotations.NullMarked;
