/** Translates the shared syntax tree into one interpreter's executable tree. */
@NullMarked
package dev.pyrotest.pyro.internal.interp;

import org.jspecify.annotations.NullMarked;
