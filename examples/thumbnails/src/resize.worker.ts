import { loadSize } from './storage';

export interface Task {
  key: string;
  width: number;
}

export async function resize({ key, width }: Task) {
  const size = await loadSize(key);
  return { width, height: Math.round((size.height * width) / size.width) };
}
