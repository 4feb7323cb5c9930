package dev.fujin.mesh;

/**
 * Two boundaries, named in any letter case, of which one is a translation or a rotation of the
 * other.
 */
public record PeriodicPair(String first, String second) {}
