/** What the other modules share and has no domain of its own. It is not promised to users. */
@NullMarked
package dev.pyrotest.support;

import org.jspecify.annotations.NullMarked;
