// A team is a work-group that reduces what its members have found to one result. On a CPU it is one
// work item. Every member must reach every TEAM_REDUCE, so such a kernel does not open with ITEM.
#include "device/lanes.cl"

#define MOST_MEMBERS 128
#define TEAM ((int)get_group_id(0))
#define TEAMS ((int)get_num_groups(0))

// SHARE divides `count` things among all work items: in runs on a CPU, for its caches, and
// interleaved on a GPU, so that neighbouring items read neighbouring addresses. TEAM_REDUCE combines
// the members' x, and leaves the result in that of the LEADER.
#if LANES == 1
#define LEADER (get_local_id(0) == 0)
#define SHARE(k, count) for (int k = get_global_id(0); k < (count); k += get_global_size(0))
#define TEAM_BARRIER barrier(CLK_GLOBAL_MEM_FENCE)
#define TEAM_ROOM_NAMED(type, room) local type room[MOST_MEMBERS]
#define TEAM_REDUCE_IN(room, x, combine)                                                  \
  for (int member_ = get_local_id(0), half_ = get_local_size(0) / 2; half_ > 0; half_ /= 2) { \
    if (member_ >= half_ && member_ < 2 * half_) room[member_] = x;                      \
    barrier(CLK_LOCAL_MEM_FENCE);                                                        \
    if (member_ < half_) x = combine(x, room[member_ + half_]);                          \
  }                                                                                      \
  barrier(CLK_LOCAL_MEM_FENCE)
#else
#define LEADER true
#define SHARE(k, count) \
  for (int run_ = ((count) + TEAMS - 1) / TEAMS, k = TEAM * run_, end_ = min(k + run_, (count)); k < end_; k++)
#define TEAM_BARRIER
#define TEAM_ROOM_NAMED(type, room)
#define TEAM_REDUCE_IN(room, x, combine)
#endif

// Most kernels reduce one type, and so need one room.
#define TEAM_ROOM(type) TEAM_ROOM_NAMED(type, room_)
#define TEAM_REDUCE(x, combine) TEAM_REDUCE_IN(room_, x, combine)

INLINE real lesser(real a, real b) { return a < b ? a : b; }

// This work item's share of the least of `count` reals.
INLINE real least_of_share(In values, int count) {
  V x = INFINITY;
  SHARE(k, count / LANES) x = smaller(load(values + k * LANES), x);
  real least = least_lane(x);
  for (int k = count - count % LANES; k < count; k++) least = lesser(values[k], least);
  return least;
}
