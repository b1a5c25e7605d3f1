/** What to run: the options, the project file, the scan of folders and the selection of tests. */
@NullMarked
package dev.pyrotest.runner.discovery;

import org.jspecify.annotations.NullMarked;
