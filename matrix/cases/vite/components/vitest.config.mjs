import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import vueJsx from '@vitejs/plugin-vue-jsx';
import mockery from 'mockery/vite';

export default { plugins: [svelte(), vue(), vueJsx(), mockery()] };
