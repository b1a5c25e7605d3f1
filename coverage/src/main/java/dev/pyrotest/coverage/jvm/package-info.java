/** Coverage of JVM classes, through JaCoCo core. */
@NullMarked
package dev.pyrotest.coverage.jvm;

import org.jspecify.annotations.NullMarked;
