// A state U holds the density, the D components of the momentum, and the total energy: NC numbers.
// A mixture's goes on with the partial densities of all species but the first: NS numbers in all.
#include "device/lanes.cl"

#ifndef GENERAL_GAS
#define GENERAL_GAS 0
#define COVOLUME 0
#define STIFFNESS 0
#endif
// Whether the conductivity is still to be multiplied by c_p.
#ifndef BY_HEAT_CAPACITY
#define BY_HEAT_CAPACITY 0
#endif
// Whether a device with slow doubles takes floats for what can be rounded to the safe side. Only with LANES = 1.
#ifndef MIXED
#define MIXED 0
#endif
#ifndef SPECIES
#define SPECIES 0
#endif

#define NC (D + 2)
#define NS (NC + SPECIES)
#define ENERGY (D + 1)

// The mass fractions of those species. An array cannot be empty.
typedef struct {
  V of[SPECIES + !SPECIES];
} Composition;

INLINE Composition composition(const V *amounts, V factor) {
  Composition Y;
  Y.of[0] = 0;
  EACH(k, SPECIES) Y.of[k] = amounts[k] * factor;
  return Y;
}

INLINE Composition composition_of(const V *u) { return composition(u + NC, 1 / u[0]); }

// How many species have a mass fraction to keep positive, and the part of a state or a flux that
// is the k-th's. The first species comes last here.
#define FRACTIONS (SPECIES ? SPECIES + 1 : 0)

INLINE V part_of_species(const V *u, int k) {
  if (k < SPECIES) return u[NC + k];
  V rest = u[0];
  EACH(other, SPECIES) rest -= u[NC + other];
  return rest;
}

// A mass fraction below this may be round-off.
#define TRACE (16 * EPSILON)

// X = 1 - b rho
INLINE V free_share(V rho) { return COVOLUME != 0 ? 1 - COVOLUME * rho : (V)1; }

// Density times internal energy, rho E - |m|^2 / 2, which needs no division.
INLINE V rho_epsilon(const V *u) { return u[0] * u[ENERGY] - REAL(0.5) * inner(u + 1, u + 1, D); }

INLINE V specific_internal_energy(const V *u) { return rho_epsilon(u) / u[0] / u[0]; }

// False for NaN too.
INLINE Mask is_positive(V x) { return (x > 0) & (x <= LARGEST); }
