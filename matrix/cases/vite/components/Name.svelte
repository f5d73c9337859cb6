<script module lang="ts">
  export function shout(text: string): string {
    return text.toUpperCase();
  }
</script>

<script lang="ts">
  import { mockable } from 'mockery/macro';
  import { basename, dirname } from 'node:path';
  import { find } from './users';

  const name = shout(dirname('c/d'));
  const found = mockable(find)(1);
</script>

<b>{name} {basename('a/b')} {found}</b>
