/** The table of options, and the readers that fill one value from it for every front door. */
@NullMarked
package dev.pyrotest.runner.options;

import org.jspecify.annotations.NullMarked;
