// node:test's set-up: one flag in each script that starts it.

import { dependsOn } from '../../project/project';
import type { Runner } from '../../project/runners';
import type { ScriptCommand } from '../../project/scripts';
import { configIn } from '../editing/exported';
import { Unsafe } from '../editing/unsafe';
import { memberOf, objectOf } from '../editing/values';
import { shown, type Plan } from '../plan';
import { hasBabelPlugin } from './babel';

export const REGISTER = 'mockery/register';
const FLAG = `--import ${REGISTER}`;

/** Whether the tests go through the plugin already, by way of @babel/register. */
export const registersBabel = (plan: Plan): boolean =>
  dependsOn(plan.project, '@babel/register') && hasBabelPlugin(plan);

function setScript(plan: Plan, name: string, line: string): void {
  plan.edit('package.json', (file) => {
    const manifest = configIn(file);
    const scripts = memberOf(manifest, 'scripts');
    if (!scripts) return file.addMembers(manifest, { scripts: { [name]: line } });
    const present = memberOf(objectOf(scripts, '"scripts"'), name);
    if (present) file.replace(present, line);
    else file.addMembers(objectOf(scripts, '"scripts"'), { [name]: line });
  });
}

/** Puts the flag after the program's name in each command that lacks it. */
function addFlag(plan: Plan, commands: ScriptCommand[]): void {
  const lines = { ...plan.project.manifest.scripts };
  // From the right, so that each place in a line stays where it was.
  for (const { script, words } of commands.toReversed()) {
    const line = lines[script] ?? '';
    const isInOptions = /NODE_OPTIONS=("[^"]*|'[^']*|\S*)mockery\/register/.test(line);
    if (isInOptions || words.some(({ text }) => text.includes(REGISTER))) continue;
    const at = words[0]?.end;
    setScript(plan, script, (lines[script] = `${line.slice(0, at)} ${FLAG}${line.slice(at)}`));
  }
}

export function setUpNode(plan: Plan, { commands }: Runner): void {
  const { scripts = {} } = plan.project.manifest;
  const command = `node ${dependsOn(plan.project, 'tsx') ? '--import tsx ' : ''}${FLAG} --test`;
  plan.attempt('package.json', `Start the tests with this flag:${shown(command)}`, () => {
    if (registersBabel(plan)) return;
    if (commands.length === 0) {
      if (scripts.test && !scripts.test.includes('no test specified'))
        throw new Unsafe('none of its scripts runs node --test');
      return setScript(plan, 'test', command);
    }
    addFlag(plan, commands);
  });
}
