export async function loadSize(key: string): Promise<{ width: number; height: number }> {
  throw new Error(`No storage to read ${key} from.`);
}
