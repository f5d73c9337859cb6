export const keepDraft = (text: string) => sessionStorage.setItem('draft', text);
export const dropDraft = (storage: Storage) => storage.removeItem('draft');

export function leave(): void {
  const { location } = window;
  location.replace('#gone');
}
