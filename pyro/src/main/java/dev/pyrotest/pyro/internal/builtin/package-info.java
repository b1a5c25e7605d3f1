/** The methods of Pyro's builtin types, its superglobals, and the text forms of its values. */
@NullMarked
package dev.pyrotest.pyro.internal.builtin;

import org.jspecify.annotations.NullMarked;
