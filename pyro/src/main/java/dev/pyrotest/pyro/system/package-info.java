/** Paths, variables and processes as the operating system has them, whatever the JVM's locale. */
@NullMarked
package dev.pyrotest.pyro.system;

import org.jspecify.annotations.NullMarked;
