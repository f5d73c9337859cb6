export const chooseTheme = (name: string) => localStorage.setItem('theme', name);
export const theme = () => window.localStorage.getItem('theme') ?? 'light';
