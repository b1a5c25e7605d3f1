/** Lets a host, such as mutation testing, watch and steer the run of a test file. */
@NullMarked
package dev.pyrotest.runner.supervision;

import org.jspecify.annotations.NullMarked;
