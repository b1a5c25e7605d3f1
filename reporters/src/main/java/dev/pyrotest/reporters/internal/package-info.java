/** What the formats of runs and of coverage share. */
@NullMarked
package dev.pyrotest.reporters.internal;

import org.jspecify.annotations.NullMarked;
