import _ from './lodash-es/lodash.js';

const rows = _.times(2000, (id) => ({
  id,
  name: `user ${(id * 7919) % 1000} of the list`,
  team: { key: `t${id % 17}`, tags: _.range(id % 5) },
  score: (id * 31) % 101,
}));

class Point {
  x = 1;
}

export function run() {
  const copy = _.cloneDeep(rows);
  const teams = _.groupBy(copy, 'team.key');
  return [
    _.isEqual(rows, copy),
    _.mapValues(teams, (members) => _.round(_.meanBy(members, 'score'), 2)),
    _.map(_.take(_.orderBy(rows, ['score', 'name'], ['desc', 'asc']), 20), 'id'),
    _.uniq(rows.map(({ name }) => _.camelCase(name))).length,
    _(rows)
      .filter({ team: { key: 't3' } })
      .flatMap('team.tags')
      .countBy()
      .value(),
    _.merge({}, ...rows.slice(0, 200)),
    _.template('<% _.each(ids, (id) => { %>#<%- id %><% }) %>')({ ids: [1, '<2>'] }),
    _.curry((a, b, c) => [a, b, c])(1)(_, 3)(2),
    new (_.bind(Point, null))().x,
    _.flow(_.memoize(_.words), _.partialRight(_.join, '-'))('seams leave noTrace'),
    _.functions(_).map((key) => `${key} ${_[key].name} ${_[key].length}`),
  ];
}
