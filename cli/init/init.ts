// `mockery init`: finds the runners, plans their edits, shows them and makes them.

import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { diffOf } from '../diff';
import { scriptsIn } from '../project/compilers';
import { dependsOn, findProject, installed, type Project } from '../project/project';
import { findRunners, runnerOf, type Runner, type RunnerName } from '../project/runners';
import { Refusal } from '../refusal';
import { Plan, shown } from './plan';
import { setUpJest } from './runners/jest';
import { setUpMocha } from './runners/mocha';
import { setUpNode } from './runners/node';
import { setUpVitest } from './runners/vitest';

export interface InitOptions {
  dryRun?: boolean;
  runner?: RunnerName;
  config?: string;
}

const RUNNERS = {
  jest: { title: 'Jest', oldest: '29', setUp: setUpJest },
  vitest: { title: 'Vitest', oldest: '4.1', setUp: setUpVitest },
  mocha: { title: 'Mocha', oldest: '0', setUp: setUpMocha },
  node: { title: 'node:test', oldest: '0', setUp: setUpNode },
};

function importsNodeTest({ root }: Project): boolean {
  const tests = scriptsIn(root).filter((path) => /test|spec/.test(relative(root, path)));
  return tests.some((path) => /['"]node:test['"]/.test(readFileSync(path, 'utf8')));
}

function chooseRunners(project: Project, { runner, config }: InitOptions): Runner[] {
  const found = runner ? [runnerOf(project, runner)] : findRunners(project);
  if (found.length === 0 && importsNodeTest(project)) found.push(runnerOf(project, 'node'));
  const [first] = found;
  if (!first)
    throw new Refusal(
      `No test runner was found in ${project.root}. Install Jest, Vitest or Mocha, or pass ` +
        `--runner node for node:test. In a monorepo, run this in the package that has the tests.`,
    );
  if (config === undefined) return found;
  if (found.length > 1 || first.name === 'node')
    throw new Refusal('Say whose config that is, with --runner jest, vitest or mocha.');
  return [{ ...first, config: relative(project.root, resolve(config)), otherConfigs: [] }];
}

function setUp(plan: Plan, runner: Runner): void {
  const { name, major, bin } = runner;
  const { title, oldest } = RUNNERS[name];
  const version = installed(plan.project, name)?.manifest.version ?? `${major}.99`;
  if (major !== undefined && version.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    const upgrade = shown(`npm install --save-dev ${name}@latest`);
    plan.todos.add(
      `Mockery needs ${title} ${oldest} or later. Upgrade, and run this again:${upgrade}`,
    );
    return;
  }
  RUNNERS[name].setUp(plan, runner);
  if (name !== 'node' && !bin && !dependsOn(plan.project, name))
    plan.todos.add(`Install ${title}:${shown(`npm install --save-dev ${name}`)}`);
}

function summaryOf({ changes, todos }: Plan, { dryRun }: InitOptions): string {
  const paths = new Intl.ListFormat('en-GB').format(changes.map(({ path }) => path));
  if (changes.length === 0)
    return todos.size > 0 ? 'Nothing was changed.' : 'Mockery is set up already.';
  if (dryRun) return `Nothing was written. Without --dry-run, this writes ${paths}.`;
  return `Wrote ${paths}.${todos.size > 0 ? '' : ' Mockery is set up.'}`;
}

/** Runs the command in the working folder, and gives its exit code. */
export function init(options: InitOptions): number {
  const project = findProject(process.cwd());
  const runners = chooseRunners(project, options);
  const plan = new Plan(project);
  for (const runner of runners) setUp(plan, runner);
  if (!options.dryRun) plan.write();

  const titles = runners.map(({ name, major }) => `${RUNNERS[name].title} ${major ?? ''}`.trim());
  const diffs = plan.changes.map(({ path, before, after }) => diffOf(path, before, after));
  const found = `Found ${titles.join(' and ')} in ${project.root}.`;
  console.log([found, ...diffs, summaryOf(plan, options), ...plan.todos].join('\n\n'));
  return plan.todos.size > 0 ? 1 : 0;
}
