/** The options of {@code pyrotest}, and the wiring from them to a run and its reports. */
@NullMarked
package dev.pyrotest.cli.internal.pyrotest;

import org.jspecify.annotations.NullMarked;
