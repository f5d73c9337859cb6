import { runVitest } from '../../__tests__/support/project.js';

/** Gives a function that runs a project's tests, and returns the seconds that it took. */
export function timerOf({ folder, node }, tests) {
  return async (args) => {
    const started = performance.now();
    const { code, list, output } = await runVitest(folder, {
      node,
      args: ['--maxWorkers=2', ...args],
    });
    const passed = list.filter(({ status }) => status === 'passed').length;
    if (code !== 0 || passed !== tests)
      throw new Error(`${passed} tests passed, of ${tests}:\n${output.slice(-4000)}`);
    return (performance.now() - started) / 1000;
  };
}
