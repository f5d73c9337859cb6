import { defineConfig } from 'vitest/config'; // not Vite's

export default defineConfig({
  test: { environment: 'node' },
});
