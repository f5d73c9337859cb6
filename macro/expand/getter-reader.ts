/**
 * The function that every getter of a file calls, with its steps as `[key, way]`. Getters stay in
 * production code, so it stands alone.
 */
export const READER = `
  function READ(all, steps, defaults) {
    const owns = (object, key) => ({}).hasOwnProperty.call(object, key);
    const upTo = (end) => steps.slice(0, end).map((step) => step[0]).join('.') || 'the whole structure';
    const failure = (cause) => new Error('Cannot read ' + upTo(steps.length) + ': ' + cause + '.');
    let level = all;
    for (let depth = 0; depth < steps.length; depth++) {
      const key = steps[depth][0];
      const way = steps[depth][1];
      if (level === null || level === undefined) throw failure(upTo(depth) + ' is missing');
      const isScalar = typeof level !== 'object' && typeof level !== 'function';
      if (isScalar && !owns(level, key))
        throw failure(upTo(depth) + ' is a ' + typeof level + ', and no structure');
      const isMap = ({}).toString.call(level) === '[object Map]';
      const isMapMember = isMap && !(key in {}) && key in level && typeof level[key] !== 'function';
      const readsEntry = isMap
        ? way === 'get' || !isMapMember || (way === 'listed' && (level.has(key) || (defaults && owns(defaults, key))))
        : way === 'get' && typeof level.get === 'function';
      const value = readsEntry ? level.get(key) : level[key];
      let isThere = value !== undefined;
      if (readsEntry) {
        if ((value === null || !isThere) && typeof level.has === 'function') isThere = level.has(key);
      } else if (!owns(level, key)) {
        const isBuiltIn =
          key in {} && (key === '__proto__' || typeof value === 'function' || value === ({})[key]);
        isThere = !isBuiltIn && (isThere || key in level);
      } else isThere = true;
      const isLast = depth === steps.length - 1;
      if (isThere) level = value;
      else if (isLast && defaults && owns(defaults, key)) return defaults[key];
      else if (!isLast) throw failure(upTo(depth + 1) + ' is missing');
      else {
        const error = failure('the key ' + key + ' is missing');
        error.name = 'KeyError';
        throw error;
      }
    }
    return level;
  }
`;
