package dev.pyrotest.runner.event;

/** One line of a stack trace. At the top level of a file, {@code function} is the file's name. */
public record StackFrame(String function, Location location) {}
