// ../../jest.config.js maps 'piscina' to 'mockery/workers', so the code's own pool starts no thread.
import { any, given } from 'mockery/macro';
import { mockWorker } from 'mockery/workers';
import { loadSize } from '../src/storage';
import { filename, makeThumbnails } from '../src/thumbnails';

const worker = mockWorker<typeof import('../src/resize.worker')>(filename);

test.concurrent('keeps the sizes that worked', async () => {
  given(worker.resize({ key: 'cat.png', width: 100 })).returns({ width: 100, height: 75 });
  given(worker.resize({ key: 'cat.png', width: 400 })).throws(new Error('out of memory'));

  expect(await makeThumbnails('cat.png')).toEqual(['100x75']);
});

test.concurrent("runs the real worker under this test's stubs", async () => {
  given(worker.resize(any)).callsOriginal();
  given(loadSize('cat.png')).resolves({ width: 800, height: 400 });

  expect(await makeThumbnails('cat.png')).toEqual(['100x50', '400x200']);
});
