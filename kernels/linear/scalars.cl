// The numbers of a conjugate gradient solve. They stay on the
// device, so the host can queue many iterations; those after the end change nothing.
enum { STATE, ITERATIONS, RR, RZ, ALPHA, BETA, TARGET, HISTORY };
enum { RUNNING, CONVERGED, BROKEN };

// The sums of a solve's start and of an iteration. All products but p . q are weighted by D^-1.
enum { SUM_RR, SUM_BB, FIRST_SUMS };
enum { SUM_RQ = SUM_RR + 1, SUM_QQ, SUM_PQ, ITERATION_SUMS };

// So many pairs of alpha and beta are kept, from which the host builds the Lanczos matrix.
#define HISTORY_LENGTH 12
