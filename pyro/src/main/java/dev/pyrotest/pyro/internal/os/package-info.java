/** One interpreter's view of the operating system. */
@NullMarked
package dev.pyrotest.pyro.internal.os;

import org.jspecify.annotations.NullMarked;
