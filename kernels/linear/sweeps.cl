// The sweeps of a V-cycle, as the host's Sweep names them.
enum { START, STEP, DEFECT, RESTRICT, PROLONG };

// What the host's CoarseCycle tells of a level. A table is its items, and where its index and its
// numbers lie. DOWN and UP join the level to the next coarser one.
enum { TABLE_ITEMS, TABLE_INDEX, TABLE_NUMBERS, TABLE };
enum {
  CELL_TABLE,
  NODE_TABLE = TABLE,
  DOWN_TABLE = 2 * TABLE,
  UP_TABLE = 3 * TABLE,
  STRIDE = 4 * TABLE,
  SLOTS,
  SLOTS_PER_CORNER,
  AT_MASS,
  AT_INVERSE_DIAGONAL,
  AT_FACTOR,
  AT_PARTS,
  AT_B,
  AT_D,
  AT_X,
  LEVEL
};
