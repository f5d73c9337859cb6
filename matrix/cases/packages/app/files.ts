import { DeleteObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';

export const connect = (endpoint: string) =>
  new S3Client({
    endpoint,
    region: 'eu-west-1',
    credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
    defaultsMode: 'standard',
    forcePathStyle: true,
    maxAttempts: 1,
  });

export const upload = async (s3: S3Client, Key: string) =>
  (await s3.send(new PutObjectCommand({ Bucket: 'files', Key, Body: 'text' }))).ETag;

export const remove = (s3: S3Client, Key: string) =>
  s3.send(new DeleteObjectCommand({ Bucket: 'files', Key }));
