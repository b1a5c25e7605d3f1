/** What each test file used when it ran, and so which files a change can affect. */
@NullMarked
package dev.pyrotest.runner.internal.affected;

import org.jspecify.annotations.NullMarked;
