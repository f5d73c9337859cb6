import { DeleteObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { any, assertCalled, given, refuteCalled } from 'mockery/macro';
import { connect, remove, upload } from './app/files';
import { serve } from './app/loopback';

const requests: unknown[] = [];
const server = serve((request, response) => {
  requests.push(request.method);
  request.resume().on('end', () => response.setHeader('etag', 'real').end());
});

beforeEach(() => {
  requests.length = 0;
});

test('a command is answered by its class and input', async () => {
  const s3 = connect(server.url);
  given(s3.send(new PutObjectCommand({ Bucket: 'files', Key: 'a', Body: any }))).resolves({
    ETag: 'stub',
  });

  expect(await upload(s3, 'a')).toBe('stub');
  await expect(upload(s3, 'b')).rejects.toThrow('s3.send');
  expect(requests).toEqual([]);
});

test('a stub on the prototype answers every client', async () => {
  given(S3Client.prototype.send(any)).resolves({ ETag: 'stub' });

  expect(await upload(connect(server.url), 'a')).toBe('stub');
  expect(requests).toEqual([]);
});

test('a command that was really sent is seen', async () => {
  const s3 = connect(server.url);
  await remove(s3, 'a');

  expect(requests).toEqual(['DELETE']);
  assertCalled(s3.send(new DeleteObjectCommand({ Bucket: 'files', Key: 'a' })), { times: 1 });
  refuteCalled(s3.send(new DeleteObjectCommand({ Bucket: 'files', Key: 'b' })));
  refuteCalled(s3.send(new PutObjectCommand({ Bucket: 'files', Key: 'a' })));
});

test('a delete that was sent cannot be refuted', async () => {
  const s3 = connect(server.url);
  await remove(s3, 'a');

  refuteCalled(s3.send(new DeleteObjectCommand({ Bucket: 'files', Key: any }))); // fails: should not have been
});
