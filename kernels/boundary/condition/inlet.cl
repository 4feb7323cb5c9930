// An inlet gives all but one number; the wave that leaves through it gives the last.
#include "boundary/reservoir.cl"

enum { BY_TOTAL_PRESSURE, BY_MASS_FLOW, BY_VELOCITY };

INLINE Flow inlet_face(Face *face) {
  Flow f = face->given;
  if (variant(face) == BY_VELOCITY) {
    f.p = face->inside.p;
    if (inner(f.v, face->normal, D) < 0) f.rho = density(f.p, face->temperature, f.Y);
    else f.rho = face->inside.rho, f.Y = face->inside.Y;
    return f;
  }
  Reservoir r = straight_in(face, f.p);
  real length = sqrt(inner(f.v, f.v, D));
  if (length > 0) EACH(a, D) r.direction[a] = f.v[a] / length;
  if (variant(face) == BY_TOTAL_PRESSURE) return opening(face, r);
  r.mass_flux = face->amount / face->parameters[WHOLE_AREA];
  return r.mass_flux > 0 ? entering(face, r) : closed(face->inside, face->inside.p);
}
