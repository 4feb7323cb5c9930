// All that a kernel may know of the gas. The host's Model defines the constants.
#include "device/powers.cl"
#include "gas/flow.cl"
#include "gas/{GAS_FAMILY=ideal}/primitives.cl"
#include "gas/{GAS_FAMILY=ideal}/wave_speed.cl"
#include "gas/{GAS_FAMILY=ideal}/entropy.cl"
#include "gas/transport.cl"

// lambda |c_ij| for waves of any strength, and zero where |c_ij| is.
INLINE V wave_speed(V norm, V u_L, const V *L, V u_R, const V *R) {
  Mask strong = 0;
  V d = weak_wave_speed(&strong, norm, u_L, L, u_R, R);
  if (some(strong)) d = strong ? strong_wave_speed(strong, norm, u_L, L, u_R, R) : d;
  return d;
}
