package dev.fujin.gas.law;

/** A number that a resumed run must share with its checkpoint. */
public record Constant(String name, double value) {}
