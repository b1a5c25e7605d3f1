package dev.pyrotest.pyro.internal.tree;

import dev.pyrotest.pyro.runtime.Callable;
import dev.pyrotest.pyro.runtime.Exit;
import dev.pyrotest.pyro.runtime.Interrupt;
import dev.pyrotest.pyro.runtime.Members;
import dev.pyrotest.pyro.runtime.Panic;
import dev.pyrotest.pyro.runtime.Unwind;
import dev.pyrotest.pyro.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** Runs a body between the {@code $enter} and {@code $exit} methods of a resource. */
public final class With extends Action {
  /** A temporary that holds the resource. */
  public final Local resource;

  public final Action body;
  private final Vm vm;
  private final int site;

  public With(Vm vm, int site, Local resource, Action body) {
    this.vm = vm;
    this.site = site;
    this.resource = resource;
    this.body = body;
  }

  @Override
  public @Nullable Object run(Object[] frame) {
    Object value = frame[resource.slot];
    int depth = vm.depth();
    Object ending;
    enter(value);
    try {
      ending = body.run(frame);
    } catch (Unwind | StackOverflowError thrown) {
      throw abort(thrown, value, depth);
    }
    exit(value);
    return ending;
  }

  /** As in the reference, {@code $exit} is called if {@code $enter} panics, but not if it exits. */
  public void enter(Object value) {
    vm.site = site;
    Callable method = Members.findMethod(vm, value, "$enter");
    int depth = vm.depth();
    try {
      if (method != null) {
        method.callN(vm, value, new Object[0]);
      }
    } catch (Exit exit) {
      exit.postponeCleanup();
      throw exit;
    } catch (Unwind | StackOverflowError thrown) {
      throw abort(thrown, value, depth);
    }
  }

  public void exit(Object value) {
    vm.site = site;
    Callable method = Members.findMethod(vm, value, "$exit");
    if (method != null) {
      method.call0(vm, value);
    }
  }

  /** Calls {@code $exit} after the body threw, and returns what to throw on. */
  public Unwind abort(Throwable thrown, Object value, int depth) {
    Unwind first = vm.recover(thrown, depth);
    if (first instanceof Exit exit && exit.postpone(later -> abort(later, value, vm.depth()))) {
      return first;
    }
    try {
      exit(value);
      return first;
    } catch (Unwind | StackOverflowError again) {
      Unwind second = vm.recover(again, depth);
      if (second instanceof Panic) {
        // A panic on the way out of $exit(n) does not stop the exit, but makes it a failure.
        return first instanceof Exit exit ? exit.failedWith(vm, second) : first;
      }
      if (first instanceof Panic && second instanceof Exit exit) {
        exit.noteHidden(first);
      }
      // When a host ends its test from $exit, that must not hide what had gone wrong before.
      boolean stronger = second instanceof Exit || second instanceof Interrupt;
      return stronger && !(first instanceof Interrupt) ? second : first;
    }
  }
}
