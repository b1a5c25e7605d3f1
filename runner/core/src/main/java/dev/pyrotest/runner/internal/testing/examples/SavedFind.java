package dev.pyrotest.runner.internal.testing.examples;

/**
 * An example on which fuzzing saw a property or fuzz loop fail.
 *
 * @param test the full name of the test or subtest; empty at the top level
 * @param property which of its properties and fuzz loops it is, from 1
 * @param choices integers with spaces between them
 * @param seconds the time limit to replay it under, or 0 if it is no hang or memory blow-up
 * @param values lines that show a reader what the choices stand for
 */
public record SavedFind(String test, long property, String choices, long seconds, String values) {}
