// log_2(gamma - 1) and log_2(1 / c_v) are interpolated in x = log_2 rho and y = log_2 w, where w is
// the true energy less the offset. They are held beyond the table. Without the second, p X = rho R T.
constant real TABLE_XS[] = TABLE_X, TABLE_YS[] = TABLE_Y, TABLE_MIDDLES[] = TABLE_MIDDLE;
constant float TABLE_ENTRIES[] = TABLE_VALUES;

// What a lane reads: four points of each axis round its own, then their 16 entries of each quantity.
enum { CELL_X, CELL_Y = 4, CELL_ENTRIES = 8, CELL_NUMBERS = CELL_ENTRIES + 16 * TABLE_QUANTITIES };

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

INLINE int table_point(int index, int points) { return index < 0 ? 0 : index < points ? index : points - 1; }

INLINE void read_cell(TableLanes *cell, V x, V y) {
  TableLanes xs = {x}, ys = {y};
  for (int l = 0; l < LANES; l++) {
    int i = table_interval(TABLE_XS, TABLE_DENSITIES, xs.lane[l]), j = table_interval(TABLE_YS, TABLE_ENERGIES, ys.lane[l]);
    int rows[4], columns[4];
    EACH(k, 4) {
      rows[k] = table_point(i - 1 + k, TABLE_DENSITIES), columns[k] = table_point(j - 1 + k, TABLE_ENERGIES);
      cell[CELL_X + k].lane[l] = TABLE_XS[rows[k]], cell[CELL_Y + k].lane[l] = TABLE_YS[columns[k]];
    }
    EACH(k, 16 * TABLE_QUANTITIES) {
      cell[CELL_ENTRIES + k].lane[l] = TABLE_ENTRIES[(rows[k / 4 % 4] * TABLE_ENERGIES + columns[k % 4]) * TABLE_QUANTITIES + k / 16];
    }
  }
}

// The weights of four points at a value, and their derivatives by it, as the host's TableWeights.
INLINE void set_table_weights(V *of, V *slopes, const TableLanes *points, V value) {
  V before = points[1].all - points[0].all, h = points[2].all - points[1].all, after = points[3].all - points[2].all;
  V share = (value - points[1].all) * (1 / h), s = smaller(larger(share, 0), 1), s_x = s == share ? 1 / h : (V)0;
  V k_0 = 0, k_1 = 0;
  if (TABLE_CUBIC) k_0 = before > 0 ? h / ((before + h) * before) : k_0, k_1 = after > 0 ? h / ((after + h) * after) : k_1;
  V a = k_0 * s * (1 - s) * (1 - s), b = k_1 * s * s * (s - 1), middle = s - a * before - b * after;
  of[0] = -a * h, of[1] = 1 + a * h - middle, of[2] = middle - b * h, of[3] = b * h;
  a = k_0 * s_x * (1 - s) * (1 - 3 * s), b = k_1 * s_x * s * (3 * s - 2), middle = s_x - a * before - b * after;
  slopes[0] = -a * h, slopes[1] = a * h - middle, slopes[2] = middle - b * h, slopes[3] = b * h;
}

INLINE V above_offset(V rho, V e) { return STIFFNESS != 0 ? e + STIFFNESS * free_share(rho) * (1 / rho) : e; }

INLINE Thermo at_energy(V rho, V e, Composition Y) {
  V w = above_offset(rho, e), x = log_2(rho), y = log_2(w), across[4], across_x[4], along[4], along_y[4], f[2][3];
  TableLanes cell[CELL_NUMBERS];
  read_cell(cell, x, y);
  set_table_weights(across, across_x, cell + CELL_X, x);
  set_table_weights(along, along_y, cell + CELL_Y, y);
  EACH(k, TABLE_QUANTITIES) {
    V g = 0, g_x = 0, g_y = 0;
    EACH(i, 4) {
      V row[4];
      EACH(j, 4) row[j] = cell[CELL_ENTRIES + 16 * k + 4 * i + j].all;
      V mean = inner(along, row, 4);
      g += across[i] * mean, g_x += across_x[i] * mean, g_y += across[i] * inner(along_y, row, 4);
    }
    V ratio = exp_2(TABLE_MIDDLES[k] + g), by_w = g_y * (1 / w);
    f[k][0] = ratio * e;
    f[k][1] = f[k][0] * (1 / rho) * (g_x - by_w * STIFFNESS * (1 / rho));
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
