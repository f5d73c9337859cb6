// Mocha's set-up: one more module for it to require. Unlike `import`, a `require` adds up over the
// command line, the config file and package.json.

import type { Runner } from '../../project/runners';
import { configIn } from '../editing/exported';
import { Code } from '../editing/print';
import { arrayOf, memberOf, stringOf } from '../editing/values';
import { shown, type Plan } from '../plan';
import { REGISTER, registersBabel } from './node';

const BY_HAND = `Add this to it, after any other module that it requires:${shown(`require: ['${REGISTER}'],`)}`;

function addRequire(plan: Plan, path: string): void {
  plan.edit(path, (file) => {
    if (path === 'package.json' && !memberOf(configIn(file), 'mocha'))
      return file.addMembers(configIn(file), { mocha: { require: [REGISTER] } });
    const config = configIn(file, 'mocha');
    if (path === 'package.json' && file.textOf(config).includes(REGISTER)) return;
    const present = memberOf(config, 'require');
    if (!present) file.addMembers(config, { require: [REGISTER] });
    else if (stringOf(present) === undefined) file.addLast(arrayOf(present, '"require"'), REGISTER);
    else file.replace(present, [new Code(file.textOf(present)), REGISTER]);
  });
}

export function setUpMocha(plan: Plan, { commands, config, otherConfigs }: Runner): void {
  const given = [config ?? [], otherConfigs].flat();
  const isInScripts =
    commands.length > 0 &&
    commands.every(({ words }) => words.some(({ text }) => text.includes(REGISTER)));
  if (isInScripts) return;

  for (const path of given.length > 0 ? given : ['.mocharc.json'])
    plan.attempt(path, BY_HAND, () => {
      if (registersBabel(plan)) return;
      if (given.length === 0) plan.create(path, '{}\n');
      if (path !== 'package.json' && plan.mentions(path, REGISTER)) return;
      addRequire(plan, /\.ya?ml$/.test(path) ? 'package.json' : path);
    });
}
