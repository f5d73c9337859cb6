function find(id) {
  return `real ${id}`;
}

function findOrNull(id) {
  try {
    return find(id);
  } catch {
    return null;
  }
}

module.exports = { find, findOrNull };
