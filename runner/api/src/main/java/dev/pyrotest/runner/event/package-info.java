/** What happened in a run, as immutable values. Every report is made from these alone. */
@NullMarked
package dev.pyrotest.runner.event;

import org.jspecify.annotations.NullMarked;
