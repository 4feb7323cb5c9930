// Moves the rows that neighbouring ranks share between up to three fields and a message buffer. A
// message holds `width` reals for each row, which the fields fill from `offset` with their `count` each.

#define FIELDS_AT_ONCE 3

#define FIELDS                                                                                              \
  global real *field_0, int count_0, global real *field_1, int count_1, global real *field_2, int count_2, \
      int n, global real *message, int width, int offset

#define EACH_NUMBER(row, move)                                                     \
  global real *sent = message + (size_t)item * width + offset;                     \
  for (int k = 0; k < count_0; k++, sent++) move(field_0[(size_t)k * n + (row)]); \
  for (int k = 0; k < count_1; k++, sent++) move(field_1[(size_t)k * n + (row)]); \
  for (int k = 0; k < count_2; k++, sent++) move(field_2[(size_t)k * n + (row)])

#define PACK(number) *sent = number
#define UNPACK(number) number = *sent

kernel void pack_halo(int items, Index rows, FIELDS) {
  ITEM;
  int row = rows[item];
  EACH_NUMBER(row, PACK);
}

kernel void unpack_halo(int items, int first_row, FIELDS) {
  ITEM;
  EACH_NUMBER(first_row + item, UNPACK);
}
