import Piscina from 'piscina';

export const filename = require.resolve('./resize.worker');
const pool = new Piscina({ filename, name: 'resize' });

/** The sizes that could be made. */
export async function makeThumbnails(key: string): Promise<string[]> {
  const results = await Promise.allSettled([100, 400].map((width) => pool.run({ key, width })));
  return results.flatMap((result) =>
    result.status === 'fulfilled' ? `${result.value.width}x${result.value.height}` : [],
  );
}
