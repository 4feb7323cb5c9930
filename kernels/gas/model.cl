// All that a kernel may know of the gas. The host's Model defines the constants.
#include "device/powers.cl"
#include "gas/flow.cl"
#include "gas/{GAS_FAMILY=ideal}/primitives.cl"
#include "gas/{GAS_FAMILY=ideal}/wave_speed.cl"
#include "gas/{GAS_FAMILY=ideal}/entropy.cl"
#include "gas/transport.cl"
