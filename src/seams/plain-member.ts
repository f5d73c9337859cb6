import { getterOf, isReference } from '../foundation/builtins';
import { isMock } from '../values/identity';
import { isModuleObject } from './members';
import { isNodeModule } from './node-modules';

const globalObject = globalThis;

/**
 * Reads a member that no line of the test asked for. That must have no effect, so the only getters
 * that run are those of modules and globals: one of the user's may open a connection.
 */
export function plainMember(holder: unknown, key: PropertyKey): unknown {
  if (!isReference(holder) || isMock(holder)) return undefined;
  const isPlain =
    !getterOf(holder, key) ||
    holder === globalObject ||
    isModuleObject(holder) ||
    isNodeModule(holder, undefined);
  return isPlain ? holder[key] : undefined;
}
