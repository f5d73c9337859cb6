import { override } from 'mockery/macro';
import { LIMIT, ownLimit, user } from './config';

override(LIMIT, 1);
override(user.name, 'Grace');
override(process.env.MOCKERY_STAGE, 'file');
const whenLoaded = ownLimit();

test.concurrent('an override at the top of a file holds at once, as plain data', async () => {
  await Promise.resolve();

  expect([whenLoaded, ownLimit(), process.env.MOCKERY_STAGE]).toEqual([1, 1, 'file']);
  expect(Object.getOwnPropertyDescriptor(user, 'name')?.value).toBe('Grace');
});
