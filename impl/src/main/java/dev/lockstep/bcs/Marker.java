package dev.lockstep.bcs;

/** A node that stands for a state of the queue, and has no task. */
final class Marker extends Node {
  private final String name;

  Marker(String name) {
    this.name = name;
  }

  @Override
  protected void run() {
    throw new AssertionError("the " + name + " marker is not a task");
  }

  @Override
  public String toString() {
    return name;
  }
}
