// The few numbers that steer a step and that the host reads after it.
enum { TAU, TAU_MAX, VIOLATION, CONTROLS };

// All work items that write this write the same.
INLINE void report_violation(global real *control) { control[VIOLATION] = 1; }
