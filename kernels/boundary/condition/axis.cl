// The axis has no area, so nothing crosses it whatever its state.
#include "boundary/face.cl"

INLINE Flow axis_face(Face *face) { return face->inside; }
