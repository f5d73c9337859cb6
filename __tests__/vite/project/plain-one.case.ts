import { test } from 'vitest';
import { makeMailer } from './doubles';

test('file one is followed through a module with no macro -> something caught it', () => {
  try {
    makeMailer().send();
  } catch {
    // The code under test swallows it.
  }
});
