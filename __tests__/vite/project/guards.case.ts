import { expect, test } from 'vitest';
import { foundNobody } from './barrel';
import { find, loads } from './users';

test('a module behind a barrel is loaded afresh -> UnexpectedCallError', () => void find(99));

test('its assertions watch for this file', () => foundNobody());

test('the modules that it imports are shared', () => expect(loads.guards).toBe(2));
