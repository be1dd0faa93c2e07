/** The keys of `doc.answers` that have a meaning of their own. */

export const MATRIX = "main-routes";
export const TRAIN_TABLES = [MATRIX, "variant-routes", "wrong-line-routes"];
/** The lists of what things were called when cells were typed. */
export const NAMES = "names";
/** The steps of the capacity, which are no table. */
export const CAPACITY = "capacity";
/** Before another row's id, it makes the key of that row's column in the matrix. */
export const HOSTILE = "row:";
