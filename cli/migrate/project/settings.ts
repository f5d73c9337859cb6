// What the runner does to mocks by itself. Configs are read as text, and what is not plainly on is off.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Project } from '../../project/project';
import type { Runner } from '../../project/runners';

export type Undoing = 'clear' | 'reset' | 'restore' | 'stubEnv' | 'stubGlobal';

export interface Settings {
  /** What is undone between any two tests. */
  betweenTests: Undoing[];
  resetsModules: boolean;
  /** The config or a set-up file may mock modules for every test file. */
  mocksModules: boolean;
  /** A reset leaves a spy giving `undefined`. From Vitest 3 on it brings the real function back. */
  resetSilences: boolean;
  /** `restoreAllMocks` also resets the mocks that are no spies. */
  restoreResets: boolean;
  /** Errors of different classes are unequal. Jest compares their messages alone. */
  comparesErrorClasses: boolean;
}

const OPTIONS: Record<Undoing, [option: string, call: string]> = {
  clear: ['clearMocks', 'clearAllMocks'],
  reset: ['(?:resetMocks|mockReset)', 'resetAllMocks'],
  restore: ['restoreMocks', 'restoreAllMocks'],
  stubEnv: ['unstubEnvs', 'unstubAllEnvs'],
  stubGlobal: ['unstubGlobals', 'unstubAllGlobals'],
};

function codeOf(path: string): string {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return text.replace(/^\s*\/\/.*|^\s*\/\*[^]*?\*\//gm, '');
}

const configOf = ({ root }: Project, { config, otherConfigs }: Runner): string =>
  join(root, config ?? otherConfigs[0] ?? 'package.json');

export const configTextOf = (project: Project, runner: Runner): string =>
  codeOf(configOf(project, runner));

export function settingsOf(project: Project, runner: Runner): Settings {
  const { name, major } = runner;
  const path = configOf(project, runner);
  const whole = codeOf(path);
  // An option of one project says nothing of another's.
  const [top = '', projects] = whole.split(/\b(?:projects|workspace)["']?\s*:/);
  const text = projects === undefined || /extends:\s*true/.test(projects) ? top : '';
  const isOn = (option: string, code = text): boolean =>
    new RegExp(`\\b${option}["']?\\s*:\\s*true\\b`).test(code);
  const setUp = [...text.matchAll(/\bsetupFiles\w*["']?\s*:\s*(\[[^\]]*\]|["'].*?["'])/g)]
    .flatMap(([, list]) => [
      ...(list ?? '').matchAll(/["'](?:<rootDir>\/)?(.+?\.[cm]?[jt]sx?)["']/g),
    ])
    .map(([, file]) => codeOf(resolve(dirname(path), file as string)))
    .join('\n');
  const isCalled = (call: string): boolean =>
    new RegExp(`^(?:before|after)Each\\([^}]*\\.${call}\\(`, 'm').test(setUp);
  const undoings = Object.entries(OPTIONS) as [Undoing, [string, string]][];
  const isVitest = name === 'vitest';
  const version = major ?? Infinity;
  return {
    betweenTests: undoings
      .filter(([, [option, call]]) => isOn(option) || isCalled(call))
      .map(([each]) => each),
    resetsModules: isOn('resetModules', whole),
    mocksModules:
      isOn('automock', whole) ||
      /\b(?:jest|vi)\.\w*[mM]ock\w*\(/.test(setUp) ||
      (setUp === '' && /setupFiles/.test(whole)),
    resetSilences: !isVitest || version < 3,
    restoreResets: isVitest && version < 3,
    comparesErrorClasses: isVitest,
  };
}
