package dev.pyrotest.cli.internal.pyrotest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Repeats a test with the flags of each way to run a file; {@code --pyro} needs PYRO_BIN. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("dev.pyrotest.cli.internal.pyrotest.InProcess#backends")
@interface EveryBackend {}
