export function find(query) {
  throw new Error(`The real find ran for ${query.id}.`);
}
