// An AXISYMMETRIC mesh turns about the x axis. Every integral then carries the weight 2 pi r, and so
// is that of the whole ring. The hoop integrals are those with 2 pi alone.
#ifndef AXISYMMETRIC
#define AXISYMMETRIC 0
#endif

#define RADIAL (D - 1)
