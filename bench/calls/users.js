export function find(id, filter) {
  throw new Error(`The real find ran for ${id} and ${filter.role}.`);
}
