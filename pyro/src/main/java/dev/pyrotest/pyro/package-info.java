/** Wires the language's parts into an interpreter that a host can run. */
@NullMarked
package dev.pyrotest.pyro;

import org.jspecify.annotations.NullMarked;
