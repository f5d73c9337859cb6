/**
 * The function that every getter of a file calls, with its steps as `[key, way]`. Getters stay in
 * production code, so it stands alone.
 */
export const READER = `
  function READ(all, steps, defaults) {
    const owns = (object, key) => ({}).hasOwnProperty.call(object, key);
    const upTo = (end) => steps.slice(0, end).map((step) => step[0]).join('.') || 'the whole structure';
    const fail = (cause) => new Error('Cannot read ' + upTo(steps.length) + ': ' + cause + '.');
    let at = all;
    for (let i = 0; i < steps.length; i++) {
      const key = steps[i][0], way = steps[i][1], type = typeof at;
      if (at === null || at === undefined) throw fail(upTo(i) + ' is missing');
      const isOwn = owns(at, key);
      if (type !== 'object' && type !== 'function' && !isOwn) throw fail(upTo(i) + ' is a ' + type + ', and no structure');
      const isEntry = ({}).toString.call(at) === '[object Map]'
        ? way === 'get' || key in {} || !(key in at) || typeof at[key] === 'function' || (way === 'listed' && (at.has(key) || owns(defaults || {}, key)))
        : way === 'get' && typeof at.get === 'function';
      const value = isEntry ? at.get(key) : at[key];
      let found = value !== undefined;
      if (isEntry) {
        if ((value === null || !found) && typeof at.has === 'function') found = at.has(key);
      } else {
        found = isOwn || (!(key in {} && (key === '__proto__' || typeof value === 'function' || value === ({})[key])) && (found || key in at));
      }
      if (found) at = value;
      else if (i < steps.length - 1) throw fail(upTo(i + 1) + ' is missing');
      else if (owns(defaults || {}, key)) return defaults[key];
      else {
        const error = fail('the key ' + key + ' is missing');
        error.name = 'KeyError';
        throw error;
      }
    }
    return at;
  }
`;
