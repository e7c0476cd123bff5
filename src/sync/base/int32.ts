/** The least value that a word holds. */
export const MIN_INT32 = -(2 ** 31);
/** The greatest value that a word holds. */
export const MAX_INT32 = 2 ** 31 - 1;
