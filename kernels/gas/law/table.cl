// log_2(gamma - 1) and log_2(1 / c_v) are bilinear in x = log_2 rho and y = log_2 w, where w is the
// true energy less the offset. They are held beyond the table. Without the second, p X = rho R T.
constant real TABLE_XS[] = TABLE_X, TABLE_YS[] = TABLE_Y, TABLE_MIDDLES[] = TABLE_MIDDLE;
constant float TABLE_ENTRIES[] = TABLE_VALUES;

// What a lane reads of its cell: the ends of both intervals, then four corners for each quantity.
enum { CELL_X, CELL_Y = 2, CELL_CORNERS = 4, CELL_NUMBERS = CELL_CORNERS + 4 * TABLE_QUANTITIES };

typedef union {
  V all;
  real lane[LANES];
} TableLanes;

// The interval that holds a value, or the nearest.
INLINE int table_interval(constant real *axis, int points, real value) {
  int first = 0;
  for (int left = points - 1; left > 1; left -= left / 2) first += axis[first + left / 2] <= value ? left / 2 : 0;
  return first;
}

INLINE void read_cell(TableLanes *cell, V x, V y) {
  TableLanes xs = {x}, ys = {y};
  for (int l = 0; l < LANES; l++) {
    int i = table_interval(TABLE_XS, TABLE_DENSITIES, xs.lane[l]), j = table_interval(TABLE_YS, TABLE_ENERGIES, ys.lane[l]);
    EACH(k, 2) cell[CELL_X + k].lane[l] = TABLE_XS[i + k], cell[CELL_Y + k].lane[l] = TABLE_YS[j + k];
    EACH(k, 4 * TABLE_QUANTITIES) {
      cell[CELL_CORNERS + k].lane[l] = TABLE_ENTRIES[((i + k % 2) * TABLE_ENERGIES + j + k / 2 % 2) * TABLE_QUANTITIES + k / 4];
    }
  }
}

// The share of an interval that lies below a value, and its derivative by the value.
INLINE V table_share(const TableLanes *ends, V value, V *slope) {
  V per_width = 1 / (ends[1].all - ends[0].all), share = (value - ends[0].all) * per_width;
  *slope = (share < 0) | (share > 1) ? (V)0 : per_width;
  return smaller(larger(share, 0), 1);
}

INLINE V above_offset(V rho, V e) { return STIFFNESS != 0 ? e + STIFFNESS * free_share(rho) * (1 / rho) : e; }

INLINE Thermo at_energy(V rho, V e, Composition Y) {
  V w = above_offset(rho, e), x = log_2(rho), y = log_2(w), s_x, t_y, f[2][3];
  TableLanes cell[CELL_NUMBERS];
  read_cell(cell, x, y);
  V s = table_share(cell + CELL_X, x, &s_x), t = table_share(cell + CELL_Y, y, &t_y);
  EACH(k, TABLE_QUANTITIES) {
    const TableLanes *c = cell + CELL_CORNERS + 4 * k;
    V along_x = c[1].all - c[0].all, along_y = c[2].all - c[0].all, twist = c[3].all - c[1].all - along_y;
    V by_t = along_y + twist * s, ratio = exp_2(TABLE_MIDDLES[k] + c[0].all + along_x * s + by_t * t), by_w = by_t * t_y * (1 / w);
    f[k][0] = ratio * e;
    f[k][1] = f[k][0] * (1 / rho) * ((along_x + twist * t) * s_x - by_w * STIFFNESS * (1 / rho));
    f[k][2] = ratio + f[k][0] * by_w;
  }
  if (TABLE_QUANTITIES == 1) EACH(k, 3) f[1][k] = f[0][k] * (1 / DILUTE_R);
  V per_X = 1 / free_share(rho), p[3] = {f[0][0] * rho * per_X, (f[0][1] * rho + f[0][0] * per_X) * per_X, f[0][2] * rho * per_X};
  return by_energy(rho, e, p, f[1]);
}

INLINE Mask is_off_table(V x, V y) {
  return (x < TABLE_XS[0]) | (x > TABLE_XS[TABLE_DENSITIES - 1]) | (y < TABLE_YS[0]) | (y > TABLE_YS[TABLE_ENERGIES - 1]);
}

#define IS_OUTSIDE(state) is_off_table(log_2(state.rho), log_2(above_offset(state.rho, state.e)))
