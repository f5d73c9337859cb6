import { assertCalled, given } from 'mockery/macro';
import { basename, dirname } from 'node:path';
import { render } from 'svelte/server';
import { expect, test } from 'vitest';
import { createSSRApp, reactive } from 'vue';
import { renderToString } from 'vue/server-renderer';
import SvelteName, { shout as svelteShout } from './Name.svelte';
import VueName, { shout as vueShout } from './Name.vue';
import { find } from './users';

test.for([
  ['Vue', vueShout, () => renderToString(createSSRApp(VueName))],
  ['Svelte', svelteShout, () => render(SvelteName).body],
])("%s: a component's script and markup have seams", async ([, shout, html]) => {
  given(dirname('c/d')).returns('folder');
  given(shout('folder')).returns('Loud');
  given(basename('a/b')).returns('file');
  given(find(1)).returns('Ada');

  expect(await html()).toContain('<b>Loud file Ada</b>');
  assertCalled(shout, { times: 1 });
});

const form = reactive({ name: '' });
const Field = () => null;

test("Vue's JSX plugin sees v-model as it was written", () => {
  (<Field v-model={form.name} />).props['onUpdate:modelValue']('Ada');
  expect(form.name).toBe('Ada');
});
