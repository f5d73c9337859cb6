// Code that we did not write: the sources of three installed packages, each with a workload.
const { filesOf } = require('./sources');

const WORKLOADS = ['lodash', 'rxjs', 'acorn'];

/** The files of every workload, under the folder `to`. `${to}/${name}.js` exports `run`. */
function workloadFiles(to) {
  const files = {
    ...filesOf('matrix/workloads', to),
    ...filesOf('node_modules/lodash-es', `${to}/lodash-es`),
    ...filesOf('node_modules/rxjs/src', `${to}/rxjs`),
    [`${to}/acorn/index.js`]: filesOf('node_modules/acorn/dist', '')['acorn.mjs'],
  };
  return Object.fromEntries(Object.entries(files).filter(([path]) => /\.[jt]s$/.test(path)));
}

module.exports = { workloadFiles, WORKLOADS };
