import { defineConfig } from 'vite';

const banner = () => ({ name: 'banner' });

export default defineConfig(() => ({
  plugins: [
    // It has to come last.
    banner(),
  ],
}));
