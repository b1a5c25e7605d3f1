/** The runner: what every front door starts, and asks for runs. */
@NullMarked
package dev.pyrotest.runner;

import org.jspecify.annotations.NullMarked;
